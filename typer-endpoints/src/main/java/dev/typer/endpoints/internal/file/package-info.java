/** Records in a directory. Not API. */
@NullMarked
package dev.typer.endpoints.internal.file;

import org.jspecify.annotations.NullMarked;
