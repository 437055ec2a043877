package dev.typer;

import dev.typer.internal.patch.UndoRecorder;
import dev.typer.internal.transaction.Recorder;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;

/**
 * Undo and redo for a tree: one step for each transaction, silent ones too. A step brings back the same instances and
 * fires ordinary events; watchers and hooks do not run again, since their effects are part of it. An id or version that
 * an endpoint gave is never taken back.
 *
 * <p>It is as thread-safe as its tree. In a shared tree it holds the transactions of all threads.
 */
public final class History implements AutoCloseable {
    private static final int DEFAULT_STEPS = 100;

    private final UndoRecorder recorder;
    private final Subscription subscription;

    private History(TreeNode root, int steps) {
        recorder = new UndoRecorder(root, steps);
        subscription = Recorder.attach(root, recorder);
    }

    /** Starts recording a tree's last 100 transactions. */
    public static History of(Node root) {
        return of(root, DEFAULT_STEPS);
    }

    /** Starts recording, and keeps that many steps. */
    public static History of(Node root, int steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("A history needs room for at least 1 step, but has " + steps);
        }
        return new History(Nodes.of(root), steps);
    }

    /**
     * Takes back the last step, atomically. Returns false if there is none.
     *
     * @throws IllegalStateException inside a transaction
     * @throws IllegalArgumentException if a model to bring back now has another owner; the step then stays
     */
    public boolean undo() {
        return recorder.replay(true);
    }

    /** Repeats the last undone step. Returns false if there is none, as after any new change. Fails as undo does. */
    public boolean redo() {
        return recorder.replay(false);
    }

    /** Whether there is a step to undo. */
    public boolean canUndo() {
        return recorder.has(true);
    }

    /** Whether there is a step to redo. */
    public boolean canRedo() {
        return recorder.has(false);
    }

    /** Forgets all steps, and goes on recording. */
    public void clear() {
        recorder.clear();
    }

    /** Stops recording, and forgets all steps. */
    @Override
    public void close() {
        subscription.close();
        clear();
    }
}
