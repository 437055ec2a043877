package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows the writes below a node, silent ones too, and is told of those that commit. */
public interface Recorder {
    /** Called after the write. Returns what to remember of it, or null. */
    @Nullable
    Object assigned(Model model, Attribute attribute, @Nullable Object before);

    /** Called after the write. Returns what to remember of it, or null. */
    @Nullable
    Object spliced(Splice splice);

    /** Whether to keep following a node that left the tree, until the transaction ends. */
    boolean followsRemoved();

    /** Called when a node that it follows is built into a new one. Returns what to remember of that, or null. */
    default @Nullable Object builtIn(TreeNode node) {
        return null;
    }

    /** Called at commit, in commit order and under the tree's lock. Listeners are to run through {@code deliveries}. */
    void committed(List<Note> notes, Executor deliveries);

    /** What a recorder remembered, and the {@link Journal#stamp()} of the write. */
    record Note(Recorder recorder, Object memo, long stamp) implements Undo {
        @Override
        public void undo() {}
    }

    /** Starts recording below a node. */
    static Subscription attach(TreeNode node, Recorder recorder) {
        Side side = Nodes.side(node);
        update(node, side, all -> Stream.concat(all, Stream.of(recorder)));
        return () -> update(node, side, all -> all.filter(other -> other != recorder));
    }

    private static void update(TreeNode node, Side side, UnaryOperator<Stream<Recorder>> change) {
        Transaction.locked(
                node,
                () -> side.recorders =
                        change.apply(Arrays.stream(side.recorders)).toArray(Recorder[]::new));
    }
}
