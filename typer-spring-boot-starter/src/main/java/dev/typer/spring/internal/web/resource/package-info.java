/** The REST resource behind a model controller. */
@NullMarked
package dev.typer.spring.internal.web.resource;

import org.jspecify.annotations.NullMarked;
