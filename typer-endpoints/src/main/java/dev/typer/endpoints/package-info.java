/** Ready-made endpoints. Start at {@link dev.typer.endpoints.Endpoints}. */
@NullMarked
package dev.typer.endpoints;

import org.jspecify.annotations.NullMarked;
