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
 * <p>Every change of the tree takes the store's lock and keeps it until the transaction ends, so listeners, hooks and
 * watchers run under it. {@code toJson}, validation, copying and iteration see a committed state. A single getter
 * takes no lock, and may see a write that is later undone: to read several values consistently, or to write what
 * depends on them, use {@link #transaction}.
 *
 * <p><b>No deadlock.</b> A thread may use a second store while it holds the first, and then holds both until its
 * transaction ends. It never waits for a store whose holder is waiting for it: such a write is put off until its own
 * transaction has committed, and such a read goes ahead while the holder stands still. No lock is held across I/O.
 * What Typer cannot see is your own locking: inside a listener or a transaction, do not wait for another thread that
 * uses the store.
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
