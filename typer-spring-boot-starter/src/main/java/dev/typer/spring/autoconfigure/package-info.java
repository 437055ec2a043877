/** Typer's auto-configurations and their properties. */
@NullMarked
package dev.typer.spring.autoconfigure;

import org.jspecify.annotations.NullMarked;
