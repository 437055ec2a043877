/** The one write path: locks, the journal, ownership, commit and rollback. */
@NullMarked
package dev.typer.internal.transaction;

import org.jspecify.annotations.NullMarked;
