/** Fetching, saving and live updates, and the rules that keep a reply from overwriting anything newer. */
@NullMarked
package dev.typer.internal.sync;

import org.jspecify.annotations.NullMarked;
