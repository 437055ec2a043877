/** One class for each kind of attribute, which knows how to read, write, copy and validate it. */
@NullMarked
package dev.typer.internal.attribute;

import org.jspecify.annotations.NullMarked;
