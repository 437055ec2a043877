/** Listeners, and the order in which a transaction's changes reach them. */
@NullMarked
package dev.typer.internal.event;

import org.jspecify.annotations.NullMarked;
