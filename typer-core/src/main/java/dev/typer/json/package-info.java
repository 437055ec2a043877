/** Models and collections as values of a Jackson mapper. Start at {@link dev.typer.json.TyperModule}. */
@NullMarked
package dev.typer.json;

import org.jspecify.annotations.NullMarked;
