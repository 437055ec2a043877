/** Stored records, and what the core and the endpoints share to work with them. */
@NullMarked
package dev.typer.internal.record;

import org.jspecify.annotations.NullMarked;
