/** What the memory, file and PostgreSQL endpoints share. Not API. */
@NullMarked
package dev.typer.endpoints.internal.storage;

import org.jspecify.annotations.NullMarked;
