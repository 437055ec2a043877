package dev.typer.internal.config;

import dev.typer.internal.tree.Leftovers;

/** Which of a node's {@link Leftovers} go into its JSON. */
public enum JsonForm {
    /** None, as in {@code toJson()}. A client sees an unreadable value as it is stored, so that it can send it back. */
    MODEL,
    /** For a reply that must be the same on each read: {@link #MODEL} without the defaults that vary between reads. */
    SERVED,
    /** For another program: {@link #SERVED} with the unknown keys and the unreadable items. */
    CAST,
    /** For an existing record: all of them. Only a default from the clock stays out. */
    STORED,
    /** For a new or migrated record: {@link #STORED} with every default but a secret's. */
    COMPLETE;

    /** Whether an attribute is written as it is stored, and not from its value. */
    public boolean keeps(Leftovers.Kind kind) {
        return switch (kind) {
            case SPELLING -> this == STORED || this == COMPLETE;
            case UNREADABLE, ABSENT_SECRET -> this != MODEL;
            case CLOCK_DEFAULT -> this != MODEL && this != COMPLETE;
            case SUPPLIED_DEFAULT -> this == SERVED || this == CAST;
        };
    }

    /** Whether unknown keys and unreadable items are written. */
    public boolean keepsUnknown() {
        return this != MODEL && this != SERVED;
    }
}
