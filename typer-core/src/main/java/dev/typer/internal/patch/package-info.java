/** JSON Patch and merge patch in and out, diffs, and the undo history. */
@NullMarked
package dev.typer.internal.patch;

import org.jspecify.annotations.NullMarked;
