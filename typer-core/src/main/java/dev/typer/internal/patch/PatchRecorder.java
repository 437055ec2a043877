package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Mode;
import dev.typer.internal.event.Failures;
import dev.typer.internal.transaction.EntryEdit;
import dev.typer.internal.transaction.Recorder;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Turns each write below a root into operations at once, while its indexes are true, and joins them at the commit.
 * JSON that the user's code writes is taken only then: once, and from a tree that is whole.
 */
public final class PatchRecorder implements Recorder {
    private final TreeNode root;
    private final Mode mode;
    private final Consumer<JsonNode> listener;
    private final Queue<JsonNode> undelivered = new ArrayDeque<>();
    private volatile boolean closed;

    /** How many patches there have been, and how many of them the listener should have heard by now. */
    private long committed;

    private long due;
    private boolean delivering;

    /**
     * A write, with no operations if it has no place of its own in the JSON.
     *
     * @param releases whether a model leaves the tree by an operation that does not name it
     */
    private record Write(TreeNode node, List<Operation> operations, boolean releases) {
        Write(TreeNode node, List<Operation> operations) {
            this(node, operations, false);
        }
    }

    private PatchRecorder(TreeNode root, Mode mode, Consumer<JsonNode> listener) {
        this.root = root;
        this.mode = mode;
        this.listener = Objects.requireNonNull(listener, "listener");
    }

    public static Subscription subscribe(TreeNode root, Mode mode, Consumer<JsonNode> listener) {
        PatchRecorder recorder = new PatchRecorder(root, mode, listener);
        Subscription recording = Recorder.attach(root, recorder);
        return () -> {
            recorder.closed = true;
            recording.close();
        };
    }

    @Override
    public Object assigned(Model model, Attribute attribute, @Nullable Object before) {
        View view = new View(root, mode);
        boolean shown = view.shows(attribute) && view.spellsOut(model);
        return new Write(
                model,
                shown ? view.assignment(model, attribute, before) : List.of(),
                attribute.owns() && before != null);
    }

    @Override
    public Object entryEdited(EntryEdit edit) {
        View view = new View(root, mode);
        return new Write(edit.map(), view.spellsOut(edit.map()) ? view.entry(edit) : List.of(), edit.left() != null);
    }

    @Override
    public Object spliced(Splice splice) {
        View view = new View(root, mode);
        List<Operation> operations = view.spellsOut(splice.list) ? view.splice(splice) : List.of();
        boolean unnamed = operations.stream().allMatch(operation -> operation.node() == null);
        return new Write(splice.list, operations, splice.left.length > 0 && unnamed);
    }

    @Override
    public @Nullable Object leftoversChanged(TreeNode node, Leftovers before) {
        View view = new View(root, mode);
        List<Attribute> changed = node instanceof Model model ? view.changedByLeftovers(model, before) : List.of();
        if (changed.isEmpty()) {
            return null;
        }
        return new Write(
                node,
                changed.stream()
                        .filter(attribute -> view.spellsOut(node))
                        .flatMap(attribute -> view.overwrite((Model) node, attribute).stream())
                        .toList());
    }

    @Override
    public boolean followsRemoved() {
        return false;
    }

    @Override
    public Runnable prepare(List<Note> notes, Executor deliveries) {
        Script script = new Script();
        long previousStamp = 0;
        for (Note note : notes) {
            Write write = (Write) note.memo();
            if (write.operations.isEmpty() || write.releases || note.stamp() != previousStamp + 1) {
                script.gap();
            }
            write.operations.forEach(script::append);
            previousStamp = note.stamp();
        }
        new View(root, mode)
                .derived(notes.stream().map(note -> ((Write) note.memo()).node).toList())
                .forEach(script::append);
        JsonNode patch = script.toJson();
        return () -> {
            if (!patch.isEmpty()) {
                undelivered.add(patch);
                long number = ++committed;
                deliveries.execute(() -> deliverUpTo(number));
            }
        };
    }

    /**
     * A listener that has to give way in a deadlock lets other threads commit before it has returned. They leave their
     * patches to its thread, so that it still hears one patch at a time, in order.
     */
    private void deliverUpTo(long number) {
        due = Math.max(due, number);
        if (delivering) {
            return;
        }
        delivering = true;
        Throwable failure = null;
        while (!closed && committed - undelivered.size() < due) {
            try {
                listener.accept(undelivered.remove());
            } catch (Throwable next) {
                failure = Failures.join(failure, next);
            }
        }
        delivering = false;
        Failures.throwIfAny(failure);
    }
}
