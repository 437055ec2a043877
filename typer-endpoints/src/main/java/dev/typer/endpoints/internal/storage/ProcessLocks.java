package dev.typer.endpoints.internal.storage;

import dev.typer.internal.record.ConstraintKeeper;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Collectors;

/**
 * Reference locks for memory and files: one lock for the whole process. Writes that change a reference share it for as long as
 * it takes to store them, and a delete of a record that can be referred to has it alone. Finer locks could deadlock in a
 * cascade, and there is no transaction to roll back.
 */
record ProcessLocks(Storage<?> storage) implements ReferenceLocks {
    private static final ReentrantReadWriteLock LOCK = new ReentrantReadWriteLock(true);

    static boolean isDeleting() {
        return LOCK.isWriteLockedByCurrentThread();
    }

    @Override
    public Object identity() {
        return storage;
    }

    @Override
    public Object realm() {
        return ProcessLocks.class;
    }

    @Override
    public ConstraintKeeper.Guard guard(boolean deletes) {
        if (deletes && LOCK.getReadHoldCount() > 0 && !isDeleting()) {
            throw new IllegalStateException(
                    "A record that others refer to cannot be deleted from inside an endpoint's write");
        }
        Lock lock = deletes ? LOCK.writeLock() : LOCK.readLock();
        Threads.lock(lock);
        return new ConstraintKeeper.Guard() {
            @Override
            public void commit() {}

            @Override
            public boolean hasLostRace() {
                return false;
            }

            @Override
            public void takeTurn() {}

            @Override
            public void close() {
                lock.unlock();
            }
        };
    }

    @Override
    public Set<String> lock(List<String> ids, boolean toDelete) {
        return ids.stream().filter(id -> storage.stamp(id) != null).collect(Collectors.toSet());
    }

    @Override
    public void requireCurrent(Query query, IOContext context) {}
}
