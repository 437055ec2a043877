package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.MemberAttribute;
import dev.typer.internal.reference.Held;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.EntryEdit;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Recorder;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the inverse of each committed write. Replaying a step is a transaction too, and so yields its own inverse. */
public final class UndoRecorder implements Recorder {
    private final TreeNode root;
    private final int mostSteps;
    private final Deque<List<Inverse>> undoable = new ArrayDeque<>();
    private final Deque<List<Inverse>> redoable = new ArrayDeque<>();

    @FunctionalInterface
    private interface Inverse {
        void apply(Transaction transaction);
    }

    /** Marks the transaction that replays the top of a stack. */
    private record Replay(Deque<List<Inverse>> stack) {}

    public UndoRecorder(TreeNode root, int mostSteps) {
        this.root = root;
        this.mostSteps = mostSteps;
    }

    @Override
    public @Nullable Object assigned(Model model, Attribute attribute, @Nullable Object before) {
        boolean naming = attribute instanceof MemberAttribute && before instanceof Held held && held.id() == null;
        if (Transaction.current().syncing
                && (attribute.spec.id || attribute.spec.version || attribute.spec.updatedAt || naming)) {
            return null;
        }
        return inverse(model, transaction -> attribute.store(transaction, model, before));
    }

    /** Undoing an assignment brings back the stored JSON that it replaced. What an endpoint's reply noted stays. */
    @Override
    public @Nullable Object leftoversChanged(TreeNode node, Leftovers before) {
        Leftovers after = Leftovers.of(node);
        int[] changed = Stream.concat(before.values().stream(), after.values().stream())
                .mapToInt(Leftovers.Value::attribute)
                .filter(index -> !Objects.equals(before.value(index), after.value(index)))
                .toArray();
        boolean sameItems = before.items().equals(after.items());
        if (Transaction.current().syncing || (changed.length == 0 && sameItems)) {
            return null;
        }
        return inverse(node, transaction -> {
            Leftovers restored =
                    sameItems ? Leftovers.of(node) : Leftovers.of(node).withItems(before.items());
            for (int index : changed) {
                restored = restored.withValue(index, before.value(index));
            }
            Edits.setLeftovers(transaction, node, restored);
        });
    }

    @Override
    public Object builtIn(TreeNode node) {
        return inverse(node, transaction -> {
            TreeNode owner = Nodes.owner(node);
            if (owner != null) {
                transaction.follow(owner, this);
                Ownership.detach(transaction, node);
            }
        });
    }

    /** The node may be in another tree by the time of the replay, which must still be locked and recorded. */
    private Inverse inverse(TreeNode node, Inverse write) {
        return transaction -> {
            transaction.locks.hold(node);

            transaction.follow(node, this);
            write.apply(transaction);
        };
    }

    @Override
    public Object spliced(Splice splice) {
        return inverse(splice.list, transaction -> {
            Items items = Nodes.items(splice.list);
            Splice inverse = splice.inverse();
            if (inverse == null) {

                throw changedOutside(splice.list);
            }

            Set<Object> leaving = Identity.setOf(Arrays.asList(inverse.left));
            for (Object entry : inverse.entered) {
                Object key = items.keyOf(entry);
                Object holder = key == null ? null : items.find(key);
                if (holder != null && !leaving.contains(holder)) {
                    throw new IllegalStateException("A model to bring back has the id of another; clear the history");
                }
            }
            inverse.reset = splice.reset;
            inverse.sameModels = splice.sameModels;
            Edits.splice(transaction, inverse);
        });
    }

    @Override
    public Object entryEdited(EntryEdit edit) {
        return inverse(edit.map(), transaction -> {
            EntryEdit inverse = edit.inverse();
            if (inverse == null) {
                throw changedOutside(edit.map());
            }
            Edits.put(transaction, inverse);
        });
    }

    private static IllegalStateException changedOutside(TreeNode node) {
        return new IllegalStateException(
                Nodes.describe(node) + " was changed while it was outside this history's tree; clear the history");
    }

    @Override
    public boolean followsRemoved() {
        return true;
    }

    @Override
    public Runnable prepare(List<Note> notes, Executor deliveries) {
        return () -> committed(notes);
    }

    private void committed(List<Note> notes) {
        List<Inverse> step = new ArrayList<>();
        Deque<List<Inverse>> source = null;
        for (Note note : notes) {
            if (note.memo() instanceof Replay replay) {
                source = replay.stack;
            } else {
                step.add((Inverse) note.memo());
            }
        }
        Collections.reverse(step);
        if (source == null) {
            redoable.clear();
        } else {
            source.poll();
        }
        Deque<List<Inverse>> target = source == undoable ? redoable : undoable;
        target.push(step);
        if (target.size() > mostSteps) {
            target.removeLast();
        }
    }

    public boolean replay(boolean undo) {
        Transaction running = Transaction.current();
        if (running.isBusy()) {
            throw new IllegalStateException("Undo and redo cannot run inside a transaction; use afterCommit");
        }
        Deque<List<Inverse>> stack = undo ? undoable : redoable;
        AtomicBoolean found = new AtomicBoolean();
        Transaction.group(root, () -> {
            List<Inverse> step = stack.peek();
            found.set(step != null);
            if (step == null) {
                return;
            }
            running.journal.add(root, new Note(this, new Replay(stack), running.journal.stamp()));
            running.replaying = root;
            Transaction.edit(
                    root, transaction -> transaction.replay(() -> step.forEach(inverse -> inverse.apply(transaction))));
        });
        return found.get();
    }

    public boolean has(boolean undo) {
        return Transaction.read(root, () -> !(undo ? undoable : redoable).isEmpty());
    }

    public void clear() {
        Transaction.locked(root, () -> {
            undoable.clear();
            redoable.clear();
        });
    }
}
