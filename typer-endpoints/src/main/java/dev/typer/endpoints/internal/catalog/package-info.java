/** Lists and indexes for the endpoints that keep their records in this process. */
@NullMarked
package dev.typer.endpoints.internal.catalog;

import org.jspecify.annotations.NullMarked;
