/** Describes models and model controllers to springdoc. */
@NullMarked
package dev.typer.spring.internal.openapi;

import org.jspecify.annotations.NullMarked;
