/** Shares the heap among the requests that are under way. */
@NullMarked
package dev.typer.spring.internal.web.memory;

import org.jspecify.annotations.NullMarked;
