package dev.typer.internal.text;

import org.jspecify.annotations.Nullable;

/** A live node, which stays itself inside a tree of input instead of being taken apart. */
public abstract class Embedded {
    /** The id that stands for this node in a query, or null. */
    protected abstract @Nullable Object idForFilter();
}
