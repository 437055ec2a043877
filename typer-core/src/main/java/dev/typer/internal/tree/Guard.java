package dev.typer.internal.tree;

import dev.typer.Store;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The lock of a store's tree. It stands in the root's parent field, and stays with a node that leaves the tree,
 * because other threads may still hold that node and a rollback may put it back.
 *
 * <p>A thread that holds one guard and wants another registers its wait. Only a new wait can close a cycle, so the
 * thread that would close one finds out before it blocks, and is refused the lock instead.
 */
public final class Guard {
    private static final Map<Thread, Guard> WAITING = new HashMap<>();

    public final Store store;
    private final OwnedLock lock = new OwnedLock();

    private static final class OwnedLock extends ReentrantLock {
        private static final long serialVersionUID = 1L;

        @Nullable
        Thread holder() {
            return getOwner();
        }
    }

    public Guard(Store store) {
        this.store = store;
    }

    /**
     * Takes the lock.
     *
     * @return false if waiting would deadlock; the holder is then parked until this thread lets go of its own locks
     */
    @SuppressWarnings("LockNotBeforeTry")
    public boolean lock(boolean holdsAnother) {
        if (!holdsAnother) {
            lock.lock();
            return true;
        }
        if (lock.tryLock()) {
            return true;
        }
        Thread self = Thread.currentThread();
        synchronized (WAITING) {
            if (waitsFor(self)) {
                return false;
            }
            WAITING.put(self, this);
        }
        lock.lock();
        synchronized (WAITING) {
            WAITING.remove(self);
        }
        return true;
    }

    private boolean waitsFor(Thread thread) {
        Guard wanted = this;
        for (int hops = 0; wanted != null && hops <= WAITING.size(); hops++) {
            Thread holder = wanted.lock.holder();
            if (thread.equals(holder)) {
                return true;
            }
            wanted = WAITING.get(holder);
        }
        return false;
    }

    public void unlock() {
        lock.unlock();
    }
}
