/** Streams JSON into models and out of them, and makes and copies models. */
@NullMarked
package dev.typer.internal.json;

import org.jspecify.annotations.NullMarked;
