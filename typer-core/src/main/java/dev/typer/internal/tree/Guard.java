package dev.typer.internal.tree;

import dev.typer.Store;
import dev.typer.internal.transaction.StoreLock;
import org.jspecify.annotations.Nullable;

/**
 * Stands in the parent field of a root that threads may share. It stays with a node that leaves a store's tree, because
 * other threads may still hold that node, and a rollback may put it back.
 *
 * @param store the store that the tree is or was part of; null if the lock is only lent until a transaction ends
 */
public record Guard(@Nullable Store store, StoreLock lock) {
    public Guard(Store store) {
        this(store, new StoreLock());
    }
}
