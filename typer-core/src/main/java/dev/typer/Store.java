package dev.typer;

import dev.typer.internal.sync.Fetches;
import dev.typer.internal.sync.LazyMembers;
import dev.typer.internal.tree.Nodes;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A model that references are resolved through, and whose tree is safe to share between threads.
 *
 * <p><b>Isolation.</b> A transaction locks each store that it reads or writes, and keeps the lock until it ends, so
 * listeners, hooks and watchers run under it. No other thread sees a write before it has committed. Outside a
 * transaction, reads run side by side, and wait only for a writer. To read several values consistently, or to write
 * what depends on them, use {@link #transaction}.
 *
 * <p><b>Deadlocks.</b> If two transactions each wait for a store that the other holds, one of them rolls back and runs
 * again, with its listeners. Its caller sees no exception. So in a transaction that uses several stores, leave other
 * effects to {@link #afterCommit}. Typer cannot see your own locking: inside a listener or a transaction, do not wait
 * for another thread that uses the store.
 */
public abstract class Store extends Model {
    private static volatile @Nullable Store global;

    /** For subclasses. */
    protected Store() {}

    /** The store of last resort for references. Spring never uses it. */
    public static Optional<Store> global() {
        return Optional.ofNullable(global);
    }

    /** Sets the global store, or with null removes it. */
    public static void setGlobal(@Nullable Store store) {
        global = store;
    }

    /**
     * Fetches those members concurrently, and applies all the replies or none. Plain {@link #fetch()} on a store with
     * no endpoint of its own fetches every member that has one.
     */
    public void fetch(String... members) {
        Fetches.members(Nodes.model(this), List.of(members)).run();
    }

    /**
     * Puts those members back to their defaults, or with no name every member that has an endpoint. Their live updates
     * end, and those that are fetched on access will be fetched again.
     */
    public void clear(String... members) {
        LazyMembers.clear(Nodes.model(this), List.of(members));
    }
}
