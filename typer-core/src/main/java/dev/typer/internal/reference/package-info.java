/** Finds models by id, by path and through stores. */
@NullMarked
package dev.typer.internal.reference;

import org.jspecify.annotations.NullMarked;
