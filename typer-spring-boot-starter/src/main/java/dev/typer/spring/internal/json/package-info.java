/** Typer in the mappers that Spring builds outside the application context. */
@NullMarked
package dev.typer.spring.internal.json;

import org.jspecify.annotations.NullMarked;
