package dev.typer.internal.tree;

import dev.typer.internal.text.Embedded;
import org.jspecify.annotations.Nullable;

/**
 * The state that every model and collection carries. It is package-private, and reached through {@link Nodes}, so
 * that none of it shows in users' classes.
 */
public abstract class TreeNode extends Embedded {
    /** The owner; or, for a root that is shared between threads, its {@link Guard}; or null. */
    @Nullable
    Object parent;

    /** What few nodes need, so that the many stay small. */
    @Nullable
    Side side;

    /** The attribute's index in an owning model; a hint at the index in an owning collection; the place in a map. */
    int position;

    short flags;

    TreeNode() {}

    /** The real node behind a scoped proxy. It comes wrapped because a proxy puts itself in place of its target. */
    protected TreeNode[] $self() {
        return new TreeNode[] {this};
    }

    /** Runs at the end of construction. */
    protected abstract void initialize();

    /** The node's own fault, or null. */
    protected abstract @Nullable String validate();
}
