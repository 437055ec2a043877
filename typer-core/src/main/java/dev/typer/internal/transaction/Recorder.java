package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.event.Registry;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Follows the writes below a node, silent ones too, and is told of those that commit. */
public interface Recorder {
    /** Called after the write. Returns what to remember of it, or null. */
    @Nullable
    Object assigned(Model model, Attribute attribute, @Nullable Object before);

    /** Called after the write. Returns what to remember of it, or null. */
    @Nullable
    Object spliced(Splice splice);

    /** Called after the write. Returns what to remember of it, or null. */
    @Nullable
    Object entryEdited(EntryEdit edit);

    /** Called after a node's leftovers were replaced. Returns what to remember of that, or null. */
    @Nullable
    Object leftoversChanged(TreeNode node, Leftovers before);

    /** Whether to keep following a node that left the tree, until the transaction ends. */
    boolean followsRemoved();

    /** Called when a node that it follows is built into a new one. Returns what to remember of that, or null. */
    default @Nullable Object builtIn(TreeNode node) {
        return null;
    }

    /**
     * Called just before the commit, which may still fail. Returns what to do at the commit: in commit order, under the
     * tree's lock, and with no user's code but through {@code deliveries}.
     */
    Runnable prepare(List<Note> notes, Executor deliveries);

    /** What a recorder remembered, and the {@link Journal#stamp()} of the write. */
    record Note(Recorder recorder, Object memo, long stamp) implements Undo {
        @Override
        public void undo() {}
    }

    /** Starts recording below a node. The lock keeps it from starting or ending inside another thread's transaction. */
    static Subscription attach(TreeNode node, Recorder recorder) {
        Registry<Recorder> recorders = Nodes.side(node).recorderRegistry();
        Registry.Entry<Recorder> entry = Transaction.read(node, () -> recorders.register(recorder));
        return () -> Transaction.read(node, () -> recorders.remove(entry));
    }
}
