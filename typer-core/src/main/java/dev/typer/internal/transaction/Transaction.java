package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.event.Announcer;
import dev.typer.internal.event.Failures;
import dev.typer.internal.event.Heard;
import dev.typer.internal.reference.References;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.tree.Values;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The running transaction of one thread.
 *
 * <p>Every change is a <em>step</em>: take the tree's lock, open the node, apply all the data through {@link Edits},
 * announce what the journal gained, settle. A step that fails rolls the journal back to where it began. Steps nest:
 * those of a listener, a watcher or an explicit transaction announce themselves; those of a hook, which runs while
 * data is being applied, are announced with the step around them. The outermost step commits.
 *
 * <p>A transaction belongs to a thread and not to a tree, so it covers a model while it moves between trees, and every
 * store that it touches stays locked until it ends. A step that would deadlock on another store's lock is put off
 * until this thread holds none.
 */
public final class Transaction {
    /** What a step that was put off returns. */
    public static final Object DEFERRED = new Object();

    private static final int MOST_DELIVERY_ROUNDS = 200;
    private static final ThreadLocal<Transaction> CURRENT = ThreadLocal.withInitial(Transaction::new);
    private static final TreeNode NOWHERE = Nodes.nowhere();
    private static final Step RUN = (transaction, node, body, bits) -> {
        ((Runnable) Objects.requireNonNull(body)).run();
        return null;
    };

    public final Journal journal = new Journal();
    public final Locks locks = new Locks();

    /** Whether writes are left out of the announcement. */
    public boolean silent;

    /** The tree whose watchers are to rest, because their effects are being replayed from a history. */
    public @Nullable TreeNode replaying;

    /** Whether an endpoint's reply is being applied, whose ids and versions no history may take back. */
    public boolean syncing;

    /** Counts looks beyond a node's own subtree, so that validation knows what it must not cache. */
    public int outsideReads;

    /** Recorders that still follow nodes which left their tree. */
    @Nullable
    IdentityHashMap<TreeNode, Set<Recorder>> followed;

    private final Announcer announcer = new Announcer(this);
    private final Queue<Runnable> deliveries = new ArrayDeque<>();
    private List<Runnable> later = new ArrayList<>();
    private @Nullable Throwable listenerFailure;
    private @Nullable List<Model> namedInReplay;
    private int depth;
    private int laterDepth;
    private boolean applying;
    private boolean delivering;

    private Transaction() {}

    public static Transaction current() {
        return CURRENT.get();
    }

    /** Runs one step on a node, and returns its result or {@link #DEFERRED}. */
    public static @Nullable Object write(TreeNode node, Function<Transaction, @Nullable Object> body) {
        return current().run(node, (transaction, target, value, bits) -> body.apply(transaction), null, 0, false);
    }

    /** Runs a step that makes a new tree. If it fails, what it took from other trees goes back. */
    public static <T extends TreeNode> T build(Function<Transaction, T> builder) {
        return Values.unchecked(write(NOWHERE, builder::apply));
    }

    /** Runs one step that has no result. */
    public static void edit(TreeNode node, Consumer<Transaction> body) {
        write(node, transaction -> {
            body.accept(transaction);
            return null;
        });
    }

    /** Runs steps that announce themselves, holding back the node's {@code change} until the last. */
    public static void group(TreeNode node, Runnable body) {
        current().run(node, RUN, body, 0, true);
    }

    /** Reads a consistent state of a node's tree. */
    public static <T extends @Nullable Object> T read(TreeNode node, Supplier<T> reader) {
        if (Nodes.guard(node) == null) {
            return reader.get();
        }
        Transaction transaction = current();
        try {
            return transaction.locks.read(node, reader);
        } finally {
            Failures.throwIfAny(transaction.runLater(null));
        }
    }

    /** Runs bookkeeping under the lock of a node's tree. */
    public static void locked(TreeNode node, Runnable body) {
        read(node, () -> {
            body.run();
            return true;
        });
    }

    /** Whether this thread is inside a transaction, or holds a store's lock. */
    public boolean isBusy() {
        return depth > 0 || delivering || locks.holdsAny();
    }

    public boolean isOutermostStep() {
        return depth == 1;
    }

    /** Whether a step is running, which may yet be rolled back. */
    public boolean isInStep() {
        return depth > 0;
    }

    /**
     * Runs I/O for a node, outside the running transaction if the node is no part of that. The caller holds no lock,
     * so no store's node can be; joining would keep the store locked across the caller's next I/O.
     */
    public static void apart(TreeNode node, Runnable action) {
        Transaction running = current();
        if (!running.isBusy() || Nodes.guard(node) == null) {
            action.run();
            return;
        }
        CURRENT.set(new Transaction());
        try {
            action.run();
        } finally {
            CURRENT.set(running);
        }
    }

    /** Runs an action once this thread has committed and holds no lock; never, if the step rolls back. */
    public void afterCommit(Runnable action) {
        if (isBusy()) {
            later.add(action);
        } else {
            action.run();
        }
    }

    public @Nullable Object run(TreeNode node, Step step, @Nullable Object value, long bits, boolean group) {
        if (!locks.hold(node)) {
            return defer(node, step, value, bits, group);
        }
        int journalMark = journal.size();
        int openMark = announcer.openCount();
        int laterMark = later.size();
        Heard heardMark = announcer.heard();
        boolean nested = applying;
        boolean wasSilent = silent;
        Object result;
        depth++;
        try {
            if (Nodes.is(node, Flags.DISPOSED)) {
                throw new IllegalStateException(Nodes.describe(node) + " is disposed, and can no longer be changed");
            }
            if (!nested) {
                announcer.open(node);
            }
            applying = nested || !group;
            result = step.apply(this, node, value, bits);
            applying = nested;
            silent = wasSilent;
            if (!nested) {
                if (!group) {
                    announcer.announce(journal, journalMark);
                }
                announcer.settleTo(openMark);
            }
        } catch (Throwable failure) {
            boolean unannounced = applying;
            silent = wasSilent;
            rollBack(journalMark, openMark, heardMark, nested);
            later.subList(laterMark, later.size()).clear();
            if (failure instanceof Contended && unannounced && depth == 1 && !delivering && !locks.isReading()) {
                // Refusing would lose a model whose removal from the other store has already committed.
                depth--;
                Failures.throwIfAny(end(null));
                return run(node, step, value, bits, group);
            }
            throw Failures.rethrow(--depth == 0 ? Objects.requireNonNull(end(failure)) : failure);
        }
        if (--depth == 0) {
            Failures.throwIfAny(end(null));
        }
        return result;
    }

    private Object defer(TreeNode node, Step step, @Nullable Object value, long bits, boolean group) {
        later.add(() -> run(node, step, value, bits, group));
        return DEFERRED;
    }

    private void rollBack(int journalMark, int openMark, @Nullable Heard heardMark, boolean nested) {
        journal.rollBackTo(journalMark);
        announcer.abandonTo(openMark, journal);
        // What listeners wrote is undone already, so what they write on hearing of that must not stay either.
        applying = true;
        try {
            announcer.revertTo(heardMark);
        } finally {
            applying = nested;
            journal.rollBackTo(journalMark);
        }
    }

    /** Commits what is left in the journal, and returns the failure to throw. */
    private @Nullable Throwable end(@Nullable Throwable failure) {
        Map<Recorder, List<Recorder.Note>> notes = journal.commit();
        announcer.reset();
        followed = null;
        replaying = null;
        if (notes != null) {
            tellRecorders(notes);
        }
        if (delivering) {
            return failure;
        }
        if (!deliveries.isEmpty()) {
            deliver();
        }
        locks.releaseWritten();
        Throwable heardFailure = listenerFailure;
        listenerFailure = null;
        return runLater(heardFailure == null ? failure : Failures.join(failure, heardFailure));
    }

    /** Every recorder sees the committed state before any listener can change it again. */
    private void tellRecorders(Map<Recorder, List<Recorder.Note>> notes) {
        boolean wasDelivering = delivering;
        delivering = true;
        notes.forEach((recorder, own) -> {
            try {
                recorder.committed(own, deliveries::add);
            } catch (Throwable failure) {
                listenerFailed(failure);
            }
        });
        delivering = wasDelivering;
    }

    /** A recorder's listener may commit again; that is delivered next, so that all hear commits in one order. */
    private void deliver() {
        delivering = true;
        for (int round = 0; round < MOST_DELIVERY_ROUNDS && !deliveries.isEmpty(); round++) {
            for (int waiting = deliveries.size(); waiting > 0; waiting--) {
                try {
                    deliveries.remove().run();
                } catch (Throwable failure) {
                    listenerFailed(failure);
                }
            }
        }
        if (!deliveries.isEmpty()) {
            deliveries.clear();
            listenerFailed(Announcer.endlessLoop("a tree with a patch listener"));
        }
        delivering = false;
    }

    private @Nullable Throwable runLater(@Nullable Throwable failure) {
        if (later.isEmpty() || isBusy()) {
            return failure;
        }
        List<Runnable> actions = later;
        later = new ArrayList<>();
        if (laterDepth >= MOST_DELIVERY_ROUNDS) {
            return Failures.join(failure, Announcer.endlessLoop("a tree with an action after its commit"));
        }
        laterDepth++;
        Throwable first = failure;
        for (Runnable action : actions) {
            try {
                action.run();
            } catch (Throwable next) {
                first = Failures.join(first, next);
            }
        }
        laterDepth--;
        return first;
    }

    /** Runs recorded writes. They hold what references did about a new id, so only the others are told, afterwards. */
    public void replay(Runnable writes) {
        List<Model> named = new ArrayList<>();
        namedInReplay = named;
        try {
            writes.run();
        } finally {
            namedInReplay = null;
        }
        named.stream().filter(model -> !model.isNew()).forEach(References::tellReferrers);
    }

    void gotId(Model model) {
        if (namedInReplay == null) {
            References.tellReferrers(model);
        } else {
            namedInReplay.add(model);
        }
    }

    /** Has a recorder follow a node that may be outside its tree, until the transaction ends. */
    public void follow(TreeNode node, Recorder recorder) {
        if (followed == null) {
            followed = new IdentityHashMap<>();
        }
        followed.computeIfAbsent(node, key -> new LinkedHashSet<>(2)).add(recorder);
    }

    /** Keeps a listener's exception for the caller of the outermost step. */
    public void listenerFailed(Throwable failure) {
        listenerFailure = Failures.join(listenerFailure, failure);
    }

    /** Announces a change of an attribute whose value is the same object, but has said that it changed. */
    public void announceChange(Model model, Attribute attribute) {
        Edits.touch(this, model);
        if (!applying) {
            announcer.attributeChanged(model, attribute, attribute.raw(model));
        }
    }
}
