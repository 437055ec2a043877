package dev.typer.internal.transaction;

import dev.typer.internal.transaction.StoreLock.Access;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The store locks that one thread holds: exclusive ones until its transaction ends, and shared ones for as long as a
 * read runs. A method that takes a lock throws {@link Restart} if this thread has to give way to avoid a deadlock.
 */
public final class Locks {
    /** Held by the one transaction at a time that cannot run again, so that no two of them meet in a deadlock. */
    private static final StoreLock UNREPEATABLE = new StoreLock();

    private final List<StoreLock> exclusive = new ArrayList<>();
    private final List<StoreLock> shared = new ArrayList<>();
    private int written;
    private boolean mustRestart;

    /** Whether {@link #end()} has anything to do. A plain model's setter takes no lock, and should not pay for one. */
    private boolean used;

    @SuppressWarnings("deprecation") // Its successor needs Java 19.
    private final long thread = Thread.currentThread().getId();

    /** When the running transaction first waited while it held a lock; 0 if it has not. */
    long seniority;

    /** Whether the running step reads input that cannot be read twice. */
    boolean unrepeatable;

    /** Whether the transaction has committed, and is calling patch listeners. */
    boolean committed;

    /** How many of the exclusive locks belong to what has committed. */
    private int committedLocks;

    /** How often the running transaction has given way. */
    int restarts;

    /** What giving way would cost a thread, least first. */
    enum Stake {
        RUNS_AGAIN,
        INTERRUPTS_A_LISTENER,
        CANNOT_RUN_AGAIN
    }

    /** A lock that was let go for a while, and how it was held. */
    record Released(StoreLock lock, Access access, boolean written, long writes) {}

    Locks() {}

    boolean holdsAny() {
        return !exclusive.isEmpty() || !shared.isEmpty();
    }

    /** Whether a store is locked in order to write, so that no lock can be let go before the commit. */
    public boolean hasWritten() {
        return written > 0;
    }

    /** Whether this run of the transaction is lost, even if the {@link Restart} was caught. */
    public boolean mustRestart() {
        return mustRestart;
    }

    Stake stake() {
        if (UNREPEATABLE.owner == this && exclusive.contains(UNREPEATABLE)) {
            return Stake.CANNOT_RUN_AGAIN;
        }
        return committed ? Stake.INTERRUPTS_A_LISTENER : Stake.RUNS_AGAIN;
    }

    /** Whether this thread keeps another from getting the lock. */
    boolean blocks(StoreLock lock, boolean wantedExclusively) {
        return exclusive.contains(lock) || (wantedExclusively && shared.contains(lock));
    }

    /** Locks a node's tree until the transaction ends, in order to write. */
    public void hold(TreeNode node) {
        StoreLock lock = Nodes.lockOf(node);
        if (lock != null) {
            holdForWriting(node, lock);
        }
    }

    private void holdForWriting(TreeNode node, StoreLock likely) {
        StoreLock lock = lockTree(node, likely);

        if (lock != null && !lock.written) {
            lock.countWrite(thread);
            markWritten(lock);
        }
    }

    /** Locks a node's tree until the transaction ends, so that what it reads stays true. */
    public void holdForReading(TreeNode node) {
        lockTree(node, Nodes.lockOf(node));
    }

    private @Nullable StoreLock lockTree(TreeNode node, @Nullable StoreLock likely) {
        StoreLock lock = likely;
        while (lock != null && lock.owner != this) {
            if (unrepeatable && UNREPEATABLE.owner != this) {
                lockExclusively(UNREPEATABLE);
                markWritten(UNREPEATABLE);
            }
            lockExclusively(lock);
            StoreLock now = Nodes.lockOf(node);
            if (now != lock) {
                // The node moved to another tree while this thread waited.
                releaseFrom(exclusive.size() - 1);
                lock = now;
            }
        }
        return lock;
    }

    private void markWritten(StoreLock lock) {
        lock.written = true;
        written++;
    }

    private void lockExclusively(StoreLock lock) {
        if (lock.owner != this) {
            acquire(lock, !shared.isEmpty() && shared.contains(lock) ? Access.UPGRADE : Access.EXCLUSIVE);
            lock.owner = this;
            exclusive.add(lock);
        }
    }

    /** Runs a read beside other readers of the node's tree. */
    <T extends @Nullable Object> T read(TreeNode node, Supplier<T> reader) {
        while (true) {
            StoreLock lock = Nodes.lockOf(node);
            if (lock == null || lock.owner == this || shared.contains(lock)) {
                return reader.get();
            }
            lockShared(lock);
            try {
                if (Nodes.lockOf(node) == lock) {
                    return reader.get();
                }
            } finally {
                unlockShared(lock);
            }
        }
    }

    private void lockShared(StoreLock lock) {
        if (lock.owner != this) {
            acquire(lock, Access.SHARED);
        }
        shared.add(lock);
    }

    private void unlockShared(StoreLock lock) {
        if (shared.remove(lock) && lock.owner != this) {
            lock.unlockShared();
        }
    }

    private void acquire(StoreLock lock, Access access) {
        used = true;
        boolean holdsOthers = holdsAny();
        boolean taken = !mustRestart
                && (lock.tryLock(access, holdsOthers)
                        || (holdsOthers
                                ? Deadlocks.await(this, lock, access)
                                : lock.await(new StoreLock.Request(access, false))));
        if (!taken) {
            abandonRun();
            throw new Restart();
        }
    }

    void abandonRun() {
        mustRestart = true;
    }

    /** Lets go of all but the first {@code count} exclusive locks. */
    private void releaseFrom(int count) {
        while (exclusive.size() > count) {
            release(exclusive.remove(exclusive.size() - 1));
        }
    }

    /** Keeps only the locks of the stores that were written, for the patch listeners. */
    void commit() {

        for (int i = exclusive.size() - 1; i >= 0; i--) {
            if (!exclusive.get(i).written) {
                release(exclusive.remove(i));
            }
        }
        used = true;
        committed = true;
        committedLocks = exclusive.size();
    }

    /** Ends the transaction. */
    void end() {
        if (!used) {
            return;
        }
        used = false;
        releaseFrom(0);
        committed = false;
        committedLocks = 0;
        seniority = 0;
        restarts = 0;
    }

    private void release(StoreLock lock) {
        written -= lock.written ? 1 : 0;
        lock.written = false;
        lock.owner = null;
        lock.unlockExclusive(!shared.isEmpty() && shared.contains(lock));
    }

    /** Lets the winner of a conflict through. A patch listener then gets the locks of its commit back. */
    void giveWay() {
        mustRestart = false;
        restarts++;
        releaseFrom(committedLocks);

        retake(releaseAll());
    }

    /** Lets go of every lock. The trees must have no uncommitted writes. */
    List<Released> releaseAll() {
        List<Released> released = new ArrayList<>();
        exclusive.forEach(lock -> released.add(new Released(lock, Access.EXCLUSIVE, lock.written, lock.writes())));
        shared.forEach(lock -> released.add(new Released(lock, Access.SHARED, false, lock.writes())));
        releaseFrom(0);
        List.copyOf(shared).forEach(this::unlockShared);
        return released;
    }

    /** Takes released locks again. Returns false if another thread has written under one of them meanwhile. */
    boolean retake(List<Released> released) {
        boolean canStartOver = !holdsAny() && !mustRestart;
        while (true) {
            try {
                released.forEach(this::retake);
                return released.stream().noneMatch(former -> former.lock.othersWroteSince(former.writes, thread));
            } catch (Restart conflict) {
                if (!canStartOver) {
                    throw conflict;
                }
                mustRestart = false;
                releaseAll();
            }
        }
    }

    private void retake(Released former) {
        if (former.access == Access.SHARED) {
            lockShared(former.lock);
        } else {
            lockExclusively(former.lock);
        }
        if (former.written) {
            markWritten(former.lock);
        }
    }
}
