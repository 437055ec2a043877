/** Spring's transactions, as the core needs to know them. */
@NullMarked
package dev.typer.endpoints.internal.spring;

import org.jspecify.annotations.NullMarked;
