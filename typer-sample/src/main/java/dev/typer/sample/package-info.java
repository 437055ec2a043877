/** A live task board: four models, two stores and the controllers that serve them. */
@NullMarked
package dev.typer.sample;

import org.jspecify.annotations.NullMarked;
