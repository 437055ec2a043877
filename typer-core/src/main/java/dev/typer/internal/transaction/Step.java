package dev.typer.internal.transaction;

import dev.typer.internal.tree.TreeNode;
import org.jspecify.annotations.Nullable;

/** One write. Its arguments are passed in so that a setter needs no closure. */
@FunctionalInterface
public interface Step {
    /** Passed as the value when the real one is in {@code bits}. */
    Object BITS = new Object();

    @Nullable
    Object apply(Transaction transaction, TreeNode node, @Nullable Object value, long bits);
}
