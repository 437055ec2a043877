package dev.typer.internal.transaction;

import dev.typer.internal.tree.Guard;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The guards that one thread holds: those of its transaction until that ends, and those of its running reads. */
public final class Locks {
    private final List<Guard> written = new ArrayList<>();
    private int reading;

    Locks() {}

    public boolean holdsAny() {
        return reading > 0 || !written.isEmpty();
    }

    boolean isReading() {
        return reading > 0;
    }

    /** Locks a node's tree until the transaction ends. Returns false if that would deadlock. */
    public boolean hold(TreeNode node) {
        while (true) {
            Guard guard = Nodes.guard(node);
            if (guard == null || written.contains(guard)) {
                return true;
            }
            if (!guard.lock(holdsAny())) {
                return false;
            }
            if (Nodes.guard(node) == guard) {
                written.add(guard);
                return true;
            }
            // The node moved to another tree while this thread waited.
            guard.unlock();
        }
    }

    void releaseWritten() {
        while (!written.isEmpty()) {
            written.remove(written.size() - 1).unlock();
        }
    }

    <T extends @Nullable Object> T read(TreeNode node, Supplier<T> reader) {
        while (true) {
            Guard guard = Nodes.guard(node);
            if (guard == null || !guard.lock(holdsAny())) {
                // Refused the lock, this thread reads without it: the holder is parked, waiting for this thread.
                return reader.get();
            }
            reading++;
            try {
                if (Nodes.guard(node) == guard) {
                    return reader.get();
                }
            } finally {
                reading--;
                guard.unlock();
            }
        }
    }
}
