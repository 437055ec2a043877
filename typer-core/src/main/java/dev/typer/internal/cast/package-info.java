/** The cast table: how each type of value is read from JSON, copied, compared and written. */
@NullMarked
package dev.typer.internal.cast;

import org.jspecify.annotations.NullMarked;
