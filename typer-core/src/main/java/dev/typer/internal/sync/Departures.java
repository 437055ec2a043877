package dev.typer.internal.sync;

import dev.typer.ModelCollection;
import dev.typer.internal.tree.Nodes;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The records that left a collection while one read of it was under way. */
final class Departures implements AutoCloseable {
    private final SyncState state;
    private final Set<Object> deleted = ConcurrentHashMap.newKeySet();
    private final Set<Object> unlisted = ConcurrentHashMap.newKeySet();

    Departures(ModelCollection<?> list) {
        state = SyncState.of(list);
        state.reads.add(this);
    }

    /** Keeps the reads under way from bringing a deleted record back, or allows it again. */
    static void note(ModelCollection<?> list, String id, boolean exists) {
        Object key = Nodes.items(list).schema().ids().key(id);
        for (Departures read : SyncState.of(list).reads) {
            if (key != null && exists) {
                read.deleted.remove(key);
            } else if (key != null) {
                read.deleted.add(key);
            }
        }
    }

    /** Notes that a fetch dropped a model, which a newer one must not take for a removal by the user. */
    static void noteUnlisted(ModelCollection<?> list, Object key) {
        SyncState.of(list).reads.forEach(read -> read.unlisted.add(key));
    }

    boolean wasDeleted(Object key) {
        return deleted.contains(key);
    }

    boolean wasUnlisted(Object key) {
        return unlisted.contains(key);
    }

    @Override
    public void close() {
        state.reads.remove(this);
    }
}
