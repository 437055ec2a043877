/** Turns classes and definitions into schemas, and finds their faults. */
@NullMarked
package dev.typer.internal.schema;

import org.jspecify.annotations.NullMarked;
