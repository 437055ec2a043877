/** Endpoints as beans. */
@NullMarked
package dev.typer.spring.internal.endpoint;

import org.jspecify.annotations.NullMarked;
