/** Model types and attribute types, for definitions that are reused or made at run time. */
@NullMarked
package dev.typer.schema;

import org.jspecify.annotations.NullMarked;
