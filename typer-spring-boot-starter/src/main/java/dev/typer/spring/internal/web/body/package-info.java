/** Reads and validates what a client sends. */
@NullMarked
package dev.typer.spring.internal.web.body;

import org.jspecify.annotations.NullMarked;
