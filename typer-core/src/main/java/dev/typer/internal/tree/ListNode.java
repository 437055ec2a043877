package dev.typer.internal.tree;

import org.jspecify.annotations.Nullable;

/** The state of a collection. */
public abstract class ListNode extends TreeNode {
    final Items items = new Items();

    protected ListNode() {}

    @Override
    protected @Nullable Object idForFilter() {
        throw new IllegalArgumentException("A collection cannot be the value of a filter");
    }
}
