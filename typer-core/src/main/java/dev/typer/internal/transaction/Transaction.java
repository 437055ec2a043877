package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.event.Announcer;
import dev.typer.internal.event.Failures;
import dev.typer.internal.event.Heard;
import dev.typer.internal.reference.LoadedTargets;
import dev.typer.internal.reference.References;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.tree.Values;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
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
 * <p>A transaction belongs to a thread and not to a tree, so it covers a model while it moves between trees. Every store
 * that it reads or writes stays locked until it ends. If it has to give way in a deadlock, the innermost step that began
 * with no lock rolls back and runs again: nothing around that step can depend on a store. So a step's body must keep its
 * state in the journal, or make it anew on each run.
 *
 * <p>Reading a store and making a new tree are steps on no node. They share a store's lock, and only while they read it.
 */
public final class Transaction {
    /** After this many restarts, a transaction keeps its locks across I/O, so that it cannot lose for ever. */
    private static final int MOST_RESTARTS_FOR_IO = 3;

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

    /** While a comparator runs: where the models that are not in its collection yet load their targets. */
    public @Nullable Supplier<LoadedTargets> sortedTargets;

    /** Recorders that still follow nodes which left their tree. */
    @Nullable
    IdentityHashMap<TreeNode, Set<Recorder>> followed;

    final Uncommitted uncommitted = new Uncommitted();

    private final Announcer announcer = new Announcer(this);
    private final AfterCommit later = new AfterCommit();
    private final List<Runnable> beforeNextRun = new ArrayList<>();
    private @Nullable Throwable listenerFailure;
    private @Nullable List<Model> namedInReplay;
    private int depth;

    /** How many of the running steps are on a node, and so make this a transaction in the user's sense. */
    private int writingSteps;

    private boolean applying;

    private Transaction() {}

    public static Transaction current() {
        return CURRENT.get();
    }

    /** Runs one step on a node, and returns its result. */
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

    /** Reads a committed state of a node's tree. The reader may run more than once. */
    public static <T extends @Nullable Object> T read(TreeNode node, Supplier<T> reader) {
        return Nodes.guard(node) == null ? reader.get() : current().readLocked(node, reader);
    }

    private <T extends @Nullable Object> T readLocked(TreeNode node, Supplier<T> reader) {
        if (keepsReadLocks()) {
            locks.holdForReading(node);
            return reader.get();
        }
        return Values.unchecked(
                run(NOWHERE, (transaction, unused, value, bits) -> locks.read(node, reader), null, 0, true));
    }

    /**
     * Runs a check whose answer need not stay true. If the transaction has no store locked, the stores that the check
     * reads are not locked for the rest of it.
     */
    public static <T extends @Nullable Object> T glance(Supplier<T> check) {
        Transaction running = current();
        int steps = running.writingSteps;
        running.writingSteps = running.locks.holdsAny() ? steps : 0;
        try {
            return check.get();
        } finally {
            running.writingSteps = steps;
        }
    }

    /** Changes bookkeeping of a node's tree while no other thread reads or writes that tree. */
    public static void locked(TreeNode node, Runnable body) {
        group(NOWHERE, () -> {
            current().locks.holdForReading(node);
            body.run();
        });
    }

    /** Runs steps whose input cannot be read twice. In a deadlock it is the other transaction that runs again. */
    public static <T extends @Nullable Object> T unrepeatable(Supplier<T> steps) {
        Locks locks = current().locks;
        boolean was = locks.unrepeatable;
        locks.unrepeatable |= !locks.holdsAny();
        try {
            return steps.get();
        } finally {
            locks.unrepeatable = was;
        }
    }

    /** Whether this thread is inside a transaction, or is reading a store. */
    public boolean isBusy() {
        return depth > 0 || locks.committed;
    }

    /** Whether the running step is the outermost, and will commit once its last event has fired. */
    public boolean isAboutToCommit() {
        return depth == 1 && !locks.mustRestart() && !journal.hasNotes();
    }

    /** Whether a step is running, which may yet be rolled back. */
    public boolean isInStep() {
        return depth > 0;
    }

    /** Whether a store that is read now stays locked until the transaction ends. */
    boolean keepsReadLocks() {
        return writingSteps > 0;
    }

    /** Like {@link #apart}, for I/O that each run of the transaction would do again. */
    public static void apartIfFair(TreeNode node, Runnable io) {
        if (current().locks.restarts < MOST_RESTARTS_FOR_IO) {
            apart(node, io);
        } else {
            io.run();
        }
    }

    /**
     * Runs I/O for a node with no lock held. The caller has {@linkplain Locks#hasWritten() written} to no store. The
     * stores that it has read are unlocked meanwhile, and it runs again if another thread changes one of them.
     */
    public static void apart(TreeNode node, Runnable io) {
        Transaction running = current();
        if (!running.isBusy()) {
            io.run();
            return;
        }
        List<Locks.Released> released = running.locks.releaseAll();
        // A store's node gets a transaction of its own, or its store would stay locked across the caller's next I/O.
        CURRENT.set(Nodes.guard(node) == null ? running : new Transaction());
        try {
            io.run();
        } finally {
            CURRENT.set(running);
            if (!running.locks.retake(released)) {
                running.locks.abandonRun();
            }
        }
        if (running.locks.mustRestart()) {
            throw new Restart();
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

    /** Runs an action if the running step has to run again, but not after a plain rollback. */
    public void onRestart(Runnable action) {
        if (depth > 0) {
            journal.add(NOWHERE, () -> {
                if (locks.mustRestart()) {
                    beforeNextRun.add(action);
                }
            });
        }
    }

    public @Nullable Object run(TreeNode node, Step step, @Nullable Object value, long bits, boolean group) {
        boolean restartsHere = depth == 0 || !(locks.holdsAny() || locks.mustRestart());
        while (true) {
            int journalMark = journal.size();
            int openMark = announcer.openCount();
            int laterMark = later.actionCount();
            Heard heardMark = announcer.heard();
            boolean nested = applying;
            boolean wasSilent = silent;
            Object result;
            enter(node);
            try {
                open(node, nested);
                applying = nested || !group;
                result = step.apply(this, node, value, bits);
                applying = nested;
                silent = wasSilent;
                conclude(nested, group, journalMark, openMark, restartsHere);
            } catch (Throwable failure) {
                silent = wasSilent;
                rollBack(journalMark, openMark, heardMark, nested);
                later.dropActionsFrom(laterMark);
                leave(node);
                giveWayOrThrow(restartsHere, failure);
                continue;
            }
            leave(node);
            if (depth == 0) {
                Failures.throwIfAny(end(null));
            }
            return result;
        }
    }

    private void enter(TreeNode node) {
        depth++;
        writingSteps += node == NOWHERE ? 0 : 1;
    }

    private void leave(TreeNode node) {
        depth--;
        writingSteps -= node == NOWHERE ? 0 : 1;
    }

    private void open(TreeNode node, boolean nested) {
        locks.hold(node);
        if (Nodes.is(node, Flags.DISPOSED)) {
            throw new IllegalStateException(Nodes.describe(node) + " is disposed, and can no longer be changed");
        }
        if (!nested) {
            announcer.open(node);
        }
    }

    private void conclude(boolean nested, boolean group, int journalMark, int openMark, boolean restartsHere) {
        if (!nested) {
            if (!group) {
                announcer.announce(journal, journalMark);
            }
            announcer.settleTo(openMark);
        }
        if (journal.hasNotes() && depth == 1) {
            later.prepare(journal, this::listenerFailed);
        }
        // A listener is left to finish, as it will be when it hears its event reverted.
        if (locks.mustRestart() && (restartsHere || !announcer.isReacting())) {
            throw new Restart();
        }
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
            uncommitted.rolledBack();
        }
    }

    private void giveWayOrThrow(boolean restartsHere, Throwable failure) {
        later.dropPrepared();
        if (!restartsHere || !locks.mustRestart()) {
            throw Failures.rethrow(depth == 0 ? Objects.requireNonNull(end(failure)) : failure);
        }
        beforeNextRun.forEach(Runnable::run);
        beforeNextRun.clear();
        uncommitted.end();
        locks.giveWay();
    }

    /** Commits what is left in the journal, and returns the failure to throw. */
    private @Nullable Throwable end(@Nullable Throwable failure) {
        journal.clear();
        uncommitted.end();
        announcer.reset();
        followed = null;
        replaying = null;
        if (later.record() || locks.committed) {
            boolean outermost = !locks.committed;
            locks.commit();
            if (!outermost) {
                return failure;
            }
            later.deliver(this::listenerFailed);
        }
        locks.end();
        Throwable heardFailure = listenerFailure;
        listenerFailure = null;
        return later.runActions(heardFailure == null ? failure : Failures.join(failure, heardFailure));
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
        if (!locks.mustRestart()) {
            if (listenerFailure == null) {
                onRestart(() -> listenerFailure = null);
            }
            listenerFailure = Failures.join(listenerFailure, failure);
        }
    }

    /** Announces a change of an attribute whose value is the same object, but has said that it changed. */
    public void announceChange(Model model, Attribute attribute) {
        Edits.touch(this, model);
        if (!applying) {
            announcer.attributeChanged(model, attribute, attribute.raw(model));
        }
    }
}
