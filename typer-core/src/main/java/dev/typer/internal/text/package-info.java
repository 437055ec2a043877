/** JSON as text and as plain trees: decoding, parsing, pointers and quoting. Knows nothing of models. */
@NullMarked
package dev.typer.internal.text;

import org.jspecify.annotations.NullMarked;
