package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.Store;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Guard;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps one transaction's writes from other threads until it ends, while getters take no lock.
 *
 * <p>A write first flags its model. A getter reads the field and then the flag; if that is set, it reads again under
 * the lock. This leaves one gap: the whole transaction may have ended between the two reads. That does no harm if the
 * value that was read is the one that committed. So a transaction that undoes or overwrites a value raises a counter
 * before it clears its flags, and a getter checks that the counter stood still.
 */
public final class Uncommitted {
    private static final AtomicLong WITHDRAWALS = new AtomicLong();

    /** The ticket of a read that holds the lock. */
    private static final long LOCKED = -1;

    private static final int LARGEST_KEPT = 1024;

    private List<Model> flagged = new ArrayList<>();
    private final List<TreeNode> borrowers = new ArrayList<>();
    private boolean withdrew;
    private boolean used;

    Uncommitted() {}

    /** Starts reading a field of a model that threads may share. Pass the result to {@link #endRead}. */
    public static long beginRead(TreeNode model) {
        Transaction transaction = Transaction.current();
        if (transaction.keepsReadLocks()) {
            transaction.locks.holdForReading(model);
            return LOCKED;
        }
        return WITHDRAWALS.get();
    }

    /** Whether the value that was read since {@link #beginRead} may be used. */
    public static boolean endRead(TreeNode model, long ticket) {
        VarHandle.acquireFence();
        boolean settled = !Nodes.is(model, Flags.UNCOMMITTED);
        VarHandle.acquireFence();
        return ticket == LOCKED || (settled && ticket == WITHDRAWALS.get());
    }

    /** Call before each write to a model's field. */
    void beforeWrite(Model model) {
        if (!Nodes.is(model, Flags.SHARED)) {
            return;
        }
        if (Nodes.is(model, Flags.UNCOMMITTED)) {
            withdrew = true;
        } else {
            used = true;
            flagged.add(model);
            Nodes.set(model, Flags.UNCOMMITTED);
            VarHandle.storeStoreFence();
        }
    }

    void rolledBack() {
        withdrew |= !flagged.isEmpty();
    }

    /** Puts a root under a store's lock until the transaction ends, because it holds a node that others may know. */
    void lend(TreeNode root, StoreLock lock) {
        used = true;
        borrowers.add(root);
        Nodes.place(root, new Guard(null, lock), 0);
        VarHandle.storeStoreFence();
    }

    /** Call when the writes have been committed or undone, before the locks are released. */
    void end() {
        if (used) {
            used = false;
            clearFlags();
            endLoans();
        }
    }

    private void clearFlags() {
        if (withdrew) {
            withdrew = false;
            WITHDRAWALS.incrementAndGet();
        }
        VarHandle.releaseFence();
        for (int i = 0; i < flagged.size(); i++) {
            Nodes.clear(flagged.get(i), Flags.UNCOMMITTED);
        }
        if (flagged.size() > LARGEST_KEPT) {
            flagged = new ArrayList<>();
        } else {
            flagged.clear();
        }
    }

    private void endLoans() {
        if (borrowers.isEmpty()) {
            return;
        }
        VarHandle.releaseFence();
        for (TreeNode root : borrowers) {
            if (Nodes.parent(root) instanceof Guard guard && guard.store() == null) {
                Nodes.place(root, root instanceof Store store ? new Guard(store) : null, 0);
            }
        }
        borrowers.clear();
    }
}
