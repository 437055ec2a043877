/** Records on the heap. Not API. */
@NullMarked
package dev.typer.endpoints.internal.memory;

import org.jspecify.annotations.NullMarked;
