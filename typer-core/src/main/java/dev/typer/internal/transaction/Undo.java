package dev.typer.internal.transaction;

/** A journal entry other than an attribute's value. */
@FunctionalInterface
public interface Undo {
    /** Restores the former state, announcing nothing. Entries are undone newest first. */
    void undo();
}
