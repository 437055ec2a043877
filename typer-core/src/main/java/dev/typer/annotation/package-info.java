/** Shorthand, on getters and classes, for the calls of {@link dev.typer.schema.AttributeChain}. */
@NullMarked
package dev.typer.annotation;

import org.jspecify.annotations.NullMarked;
