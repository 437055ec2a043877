/** The REST client: URLs, HTTP calls, paging, problem details and server-sent events. */
@NullMarked
package dev.typer.endpoints.internal.rest;

import org.jspecify.annotations.NullMarked;
