/** The contract between models and the places that store them: endpoints, queries and failures. */
@NullMarked
package dev.typer.io;

import org.jspecify.annotations.NullMarked;
