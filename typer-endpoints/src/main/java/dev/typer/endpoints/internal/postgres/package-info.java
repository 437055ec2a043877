/** Records in a PostgreSQL table. Not API. */
@NullMarked
package dev.typer.endpoints.internal.postgres;

import org.jspecify.annotations.NullMarked;
