/** Models in the mappers, converters and streams that the application does not set up for Typer. */
@NullMarked
package dev.typer.spring.internal.json;

import org.jspecify.annotations.NullMarked;
