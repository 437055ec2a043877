/** Server-sent events that block no thread. */
@NullMarked
package dev.typer.spring.internal.web.events;

import org.jspecify.annotations.NullMarked;
