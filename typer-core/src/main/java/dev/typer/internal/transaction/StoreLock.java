package dev.typer.internal.transaction;

import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A store's lock, for many readers or one writer. It is not reentrant: {@link Locks} knows what its thread holds.
 *
 * <p>The JDK's locks do not fit, because deadlock detection needs two things that they lack. A wait can be cancelled
 * without an interrupt. And a thread that holds other locks skips the queue, so that it waits only for holders, which
 * {@link Deadlocks} can see.
 */
public final class StoreLock {
    private static final int EXCLUSIVE = -1;

    /** Newcomers may overtake a waiter for this long, which spares a thread switch at each release. */
    private static final long OVERTAKING_NANOS = 1_000_000;

    /** The number of readers, or {@link #EXCLUSIVE}. */
    private final AtomicInteger state = new AtomicInteger();

    private final Deque<Request> queue = new ConcurrentLinkedDeque<>();

    /** At least the length of the queue, and quicker to read. */
    private final AtomicInteger waiting = new AtomicInteger();

    /** Who holds the lock exclusively. Another thread may read a stale value, but never itself. */
    @Nullable
    Locks owner;

    /** Whether the owner took the lock in order to write. */
    boolean written;

    private long writes;
    private long lastWriter;
    private long writesBeforeLastWriter;

    /** How a thread wants the lock. */
    enum Access {
        SHARED,
        EXCLUSIVE,
        /** Exclusive, for a thread that is one of the readers. */
        UPGRADE
    }

    /** One thread's wait. */
    static final class Request {
        final Access access;
        final boolean skipsQueue;
        private final Thread thread = Thread.currentThread();
        private volatile boolean overdue;
        private volatile boolean cancelled;

        Request(Access access, boolean skipsQueue) {
            this.access = access;
            this.skipsQueue = skipsQueue;
            // The loser of a deadlock must not take its lock back before the winner has had it.
            overdue = skipsQueue;
        }

        void cancel() {
            cancelled = true;
            LockSupport.unpark(thread);
        }

        boolean isCancelled() {
            return cancelled;
        }
    }

    /** Takes the lock if that needs no wait. A new reader lets a waiting writer go first. */
    boolean tryLock(Access access, boolean skipsQueue) {
        Request first = skipsQueue || waiting.get() == 0 ? null : queue.peekFirst();
        boolean yields = first != null && (access == Access.SHARED ? first.access != Access.SHARED : first.overdue);
        return !yields && take(access);
    }

    private boolean take(Access access) {
        if (access != Access.SHARED) {
            return state.compareAndSet(access == Access.UPGRADE ? 1 : 0, EXCLUSIVE);
        }
        for (int readers = state.get(); readers != EXCLUSIVE; readers = state.get()) {
            if (state.compareAndSet(readers, readers + 1)) {
                return true;
            }
        }
        return false;
    }

    /** Waits for the lock, through any interrupt. Returns false if the request was cancelled first. */
    @SuppressWarnings("ReferenceEquality")
    boolean await(Request request) {
        waiting.incrementAndGet();
        if (request.skipsQueue) {
            queue.addFirst(request);
        } else {
            queue.addLast(request);
        }
        long since = System.nanoTime();
        boolean interrupted = false;
        boolean taken = false;
        while (!taken && !request.cancelled) {
            taken = (request.skipsQueue || queue.peekFirst() == request) && take(request.access);
            if (!taken) {
                request.overdue = request.skipsQueue || System.nanoTime() - since > OVERTAKING_NANOS;
                LockSupport.park(this);
                interrupted |= Thread.interrupted();
            }
        }
        queue.remove(request);
        waiting.decrementAndGet();
        if (!taken || request.access == Access.SHARED) {
            wakeNext();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return taken;
    }

    void unlockShared() {
        // The last reader may be waiting to upgrade.
        if (state.decrementAndGet() <= 1) {
            wakeNext();
        }
    }

    void unlockExclusive(boolean keepsReading) {
        state.set(keepsReading ? 1 : 0);
        wakeNext();
    }

    private void wakeNext() {
        if (waiting.get() == 0) {
            return;
        }
        for (Request request : queue) {
            LockSupport.unpark(request.thread);
            if (!request.skipsQueue) {
                return;
            }
        }
    }

    /** Counts a transaction of that thread that writes. The caller holds the lock exclusively. */
    void countWrite(long thread) {
        if (lastWriter != thread) {
            lastWriter = thread;
            writesBeforeLastWriter = writes;
        }
        writes++;
    }

    /** How many transactions have written. The caller holds the lock. */
    long writes() {
        return writes;
    }

    /** Whether any other thread has written since {@link #writes()} gave that count. The caller holds the lock. */
    boolean othersWroteSince(long count, long thread) {
        return writes != count && (lastWriter != thread || writesBeforeLastWriter > count);
    }
}
