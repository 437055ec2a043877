/** Generates a model's subclass: fields, accessors and switches by index, and no logic. */
@NullMarked
package dev.typer.internal.codegen;

import org.jspecify.annotations.NullMarked;
