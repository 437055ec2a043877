package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.internal.collection.MapEdits;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Guard;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps the rule that a node has one owner, and no cycles. */
public final class Ownership {
    private Ownership() {}

    public static void adopt(Transaction transaction, TreeNode owner, TreeNode child, int position) {
        if (!Nodes.is(child, Flags.NEWBORN)) {
            requireFree(transaction, owner, child);
            remember(transaction, child);
            if (Nodes.is(owner, Flags.BUILDING)) {
                Recording.builtIn(transaction, owner, child);
            }
        } else if (!Nodes.is(owner, Flags.BUILDING)) {
            remember(transaction, child);
        }
        if (Nodes.parent(child) instanceof Guard guard
                && guard.lock().owner == transaction.locks
                && Nodes.guard(owner) == null) {
            transaction.uncommitted.lend(Nodes.root(owner), guard.lock());
        }
        if (Nodes.is(owner, Flags.SHARED)) {
            share(child);
        }
        Nodes.clear(child, Flags.NEWBORN);
        Nodes.place(child, owner, position);
    }

    /** The flag is never cleared, and all below a flagged node is flagged. */
    private static void share(TreeNode node) {
        if (!Nodes.is(node, Flags.SHARED)) {
            Nodes.set(node, Flags.SHARED);
            Nodes.forEachChild(node, Ownership::share);
        }
    }

    private static void requireFree(Transaction transaction, TreeNode owner, TreeNode child) {
        transaction.locks.hold(child);

        TreeNode current = Nodes.owner(child);
        if (current != null) {
            throw new IllegalArgumentException(Nodes.describe(child) + " already belongs to " + Nodes.describe(current)
                    + "; add a copy(), remove it from there first, or use a reference");
        }
        if (Nodes.contains(child, owner)) {
            throw new IllegalArgumentException(Nodes.describe(child)
                    + " would contain itself; add a copy(), remove the inner one first, or use a reference");
        }
        if (Nodes.is(child, Flags.DISPOSED)) {
            throw new IllegalArgumentException(Nodes.describe(child) + " is disposed; add a copy() instead");
        }
    }

    public static void release(Transaction transaction, TreeNode child) {
        Guard guard = Nodes.guard(child);
        remember(transaction, child);
        free(transaction, child, guard);
    }

    /** Releases models of a collection, with one journal entry for all. */
    public static void releaseAll(Transaction transaction, TreeNode list, Object[] models) {
        transaction.journal.add(
                list, () -> Arrays.stream(models).forEach(model -> Nodes.place((TreeNode) model, list, 0)));
        Guard guard = Nodes.guard(list);
        for (Object model : models) {
            free(transaction, (TreeNode) model, guard);
        }
    }

    private static void free(Transaction transaction, TreeNode child, @Nullable Guard guard) {
        if (guard != null && guard.store() == null) {
            transaction.uncommitted.lend(child, guard.lock());
        } else {
            Nodes.place(child, guard == null && child instanceof Store store ? new Guard(store) : guard, 0);
        }
    }

    /** Takes a node from its owner; an attribute that held it is left null. */
    public static void detach(Transaction transaction, TreeNode child) {
        TreeNode owner = Nodes.owner(child);
        if (owner instanceof ModelCollection<?> list) {
            int at = Nodes.items(list).indexOf(child);
            Edits.splice(transaction, new Splice(list, at, new Object[] {child}, Items.NONE));
        } else if (owner instanceof MapNode map) {
            MapEdits.remove(transaction, map, map.entryOf(child).key());
        } else if (owner instanceof Model model) {
            Edits.set(transaction, model, Objects.requireNonNull(Nodes.owningAttribute(child)), null);
        }
    }

    private static void remember(Transaction transaction, TreeNode child) {
        Object parent = Nodes.parent(child);
        int position = Nodes.position(child);
        transaction.journal.add(child, () -> Nodes.place(child, parent, position));
    }
}
