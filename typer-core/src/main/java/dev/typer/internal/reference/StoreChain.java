package dev.typer.internal.reference;

import dev.typer.Store;
import dev.typer.internal.config.Config;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The stores that a node sees, nearest first. */
public final class StoreChain {
    private StoreChain() {}

    /** The stores that a copy of the node needs in order to see what the node sees from outside. */
    public static List<Store> above(TreeNode node) {
        TreeNode root = node;
        for (TreeNode at = Nodes.owner(node); at != null; at = Nodes.owner(at)) {
            if (at instanceof Store store) {
                return List.of(store);
            }
            root = at;
        }
        return Nodes.storesOutside(root);
    }

    /** The first store that passes: up the owners, through bound stores and their parents, then the settings'. */
    public static @Nullable Store find(TreeNode node, Predicate<Store> test) {
        Store found = search(node, test);
        // Taking a store from the list may open it, so none is taken after the answer.
        List<? extends Store> fallbacks = found == null ? Config.of(node).stores.get() : List.of();
        for (int i = 0; found == null && i < fallbacks.size(); i++) {
            found = search(alive(Nodes.of(fallbacks.get(i))), test);
        }
        return found;
    }

    /** Like {@link #find}, without the settings' stores. */
    public static @Nullable Store search(TreeNode node, Predicate<Store> test) {
        TreeNode root = node;
        for (TreeNode at = node; at != null; at = Nodes.owner(at)) {
            if (at instanceof Store store && test.test(store)) {
                return store;
            }
            root = at;
        }
        for (Store outside : Nodes.storesOutside(root)) {
            Store found = Nodes.contains(root, outside) ? null : search(outside, test);
            if (found != null) {
                alive(found);
                return found;
            }
        }
        return null;
    }

    private static TreeNode alive(TreeNode store) {
        if (Nodes.is(store, Flags.DISPOSED)) {
            throw new IllegalStateException("The store " + Nodes.describe(store) + " is disposed, because its scope has"
                    + " ended; resolve the reference earlier, or bind the model to a store that lives longer");
        }
        return store;
    }

    public static void bind(TreeNode node, List<Store> stores) {
        for (Store store : stores) {
            if (Nodes.contains(node, store) || search(store, other -> other == node) != null) {
                throw new IllegalArgumentException(Nodes.describe(node) + " would be its own parent store");
            }
        }
        Nodes.side(node).boundStores = stores;
    }
}
