/** A live task board: four models, a store and the controllers that serve them. */
@NullMarked
package dev.typer.sample;

import org.jspecify.annotations.NullMarked;
