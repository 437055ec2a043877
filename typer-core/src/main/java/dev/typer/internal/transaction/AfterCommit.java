package dev.typer.internal.transaction;

import dev.typer.internal.event.Announcer;
import dev.typer.internal.event.Failures;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What one thread has to do once its transaction has committed: call patch listeners, then run deferred actions. */
final class AfterCommit {
    private static final int MOST_ROUNDS = 200;

    /** What the recorders will do at the commit; null if no write is recorded. */
    private @Nullable List<Runnable> prepared;

    /** Calls of patch listeners, which run while the locks are still held. */
    private final Queue<Runnable> deliveries = new ArrayDeque<>();

    /** Actions that run when the locks have been released. */
    private List<Runnable> actions = new ArrayList<>();

    private int actionDepth;

    void add(Runnable action) {
        actions.add(action);
    }

    int actionCount() {
        return actions.size();
    }

    void dropActionsFrom(int count) {
        actions.subList(count, actions.size()).clear();
    }

    /** Recorders run users' code, which may need another store. So they do that while the step can still run again. */
    void prepare(Journal journal, Consumer<Throwable> failures) {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            int noted = journal.notesAdded();
            List<Runnable> records = new ArrayList<>();
            journal.notes().forEach((recorder, notes) -> {
                try {
                    records.add(recorder.prepare(notes, deliveries::add));
                } catch (Throwable failure) {
                    failures.accept(failure);
                }
            });
            if (journal.notesAdded() == noted) {
                prepared = records;
                return;
            }
        }
        throw Announcer.endlessLoop("a tree with a patch listener");
    }

    void dropPrepared() {
        prepared = null;
    }

    /** Lets the recorders take in the commit. Returns false if there are none. */
    boolean record() {
        List<Runnable> records = prepared;
        if (records != null) {
            prepared = null;
            records.forEach(Runnable::run);
        }
        return records != null;
    }

    /** A listener may commit again. That is delivered next, so that all listeners hear commits in one order. */
    void deliver(Consumer<Throwable> failures) {
        for (int round = 0; round < MOST_ROUNDS && !deliveries.isEmpty(); round++) {
            for (int waiting = deliveries.size(); waiting > 0; waiting--) {
                try {
                    deliveries.remove().run();
                } catch (Throwable failure) {
                    failures.accept(failure);
                }
            }
        }
        if (!deliveries.isEmpty()) {
            deliveries.clear();
            failures.accept(Announcer.endlessLoop("a tree with a patch listener"));
        }
    }

    /** Runs every action, and returns the given failure joined with theirs. */
    @Nullable
    Throwable runActions(@Nullable Throwable failure) {
        if (actions.isEmpty()) {
            return failure;
        }
        List<Runnable> due = actions;
        actions = new ArrayList<>();
        if (actionDepth >= MOST_ROUNDS) {
            return Failures.join(failure, Announcer.endlessLoop("a tree with an action after its commit"));
        }
        actionDepth++;
        Throwable first = failure;
        for (Runnable action : due) {
            try {
                action.run();
            } catch (Throwable next) {
                first = Failures.join(first, next);
            }
        }
        actionDepth--;
        return first;
    }
}
