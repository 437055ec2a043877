/** The URLs that replies hold. */
@NullMarked
package dev.typer.spring.internal.web.url;

import org.jspecify.annotations.NullMarked;
