/** Lazy validation, cached by subtree. */
@NullMarked
package dev.typer.internal.validation;

import org.jspecify.annotations.NullMarked;
