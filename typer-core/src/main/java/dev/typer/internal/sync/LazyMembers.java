package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subscription;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Updates;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.io.Query;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Fetches a member on its first access. */
public final class LazyMembers {
    private static final Load DONE = new Load(null, CompletableFuture.completedFuture(null));

    /** How often one access fetches, if the member is cleared each time before the access returns. */
    private static final int MOST_ATTEMPTS = 3;

    private LazyMembers() {}

    /** A member's first fetch, and the thread that runs it. */
    record Load(@Nullable Thread loader, CompletableFuture<Void> outcome) {}

    /** Whether a member has been fetched since it was made or cleared. */
    public static boolean isLoaded(TreeNode node) {
        return DONE.equals(SyncState.of(node).load.get());
    }

    static void touch(TreeNode node, boolean live) {
        touch(node, live, true);
    }

    /** An access that was put off has no use for the data, and so does not wait for another thread's fetch. */
    private static void touch(TreeNode node, boolean live, boolean waits) {
        SyncState state = SyncState.of(node);
        for (int attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
            Load seen = state.load.get();
            boolean done = seen != null && seen.loader == null;
            if ((done && (!live || !state.live.isEmpty()))
                    || Nodes.is(node, Flags.DISPOSED)
                    || (seen != null && Thread.currentThread().equals(seen.loader))) {
                return;
            } else if (Transaction.current().locks.hasWritten()) {
                Transaction.current().afterCommit(() -> touch(node, live, false));
                return;
            }
            Transaction.apart(node, () -> {
                Load own = new Load(Thread.currentThread(), new CompletableFuture<>());
                if ((seen == null || done) && state.load.compareAndSet(seen, own)) {
                    load(node, live, state, own);
                } else if (waits) {
                    Call.await(Objects.requireNonNullElse(state.load.get(), DONE).outcome);
                }
            });
        }
    }

    private static void load(TreeNode node, boolean live, SyncState state, Load own) {
        try {
            if (live) {
                Subscription following = LiveUpdates.start((ModelCollection<?>) node, Query.all(), Runnable::run);
                if (!own.equals(state.load.get())) {
                    following.close();
                }
            } else {
                Fetches.of(node, Query.all()).run();
            }
            state.load.compareAndSet(own, DONE);
        } catch (Throwable failure) {
            // The next access tries again. So does this one, if the fetch was cancelled by clearing the member.
            if (state.load.compareAndSet(own, null) || !(failure instanceof CancellationException)) {
                own.outcome.completeExceptionally(failure);
                throw failure;
            }
        } finally {
            own.outcome.complete(null);
        }
    }

    static void markLoaded(Transaction transaction, TreeNode node) {
        SyncState state = SyncState.of(node);
        Load running = state.load.compareAndExchange(null, DONE);
        if (running == null) {
            transaction.journal.add(node, () -> state.load.compareAndSet(DONE, null));
        } else if (Thread.currentThread().equals(running.loader)) {
            // Others go ahead before this thread's sync listeners run, which may be waiting for a fetch of theirs.
            transaction.afterCommit(() -> running.outcome.complete(null));
        }
    }

    public static void clear(Model store, List<String> names) {
        Mode replacing = Mode.LENIENT.with(mode -> mode.replacing = true);
        Transaction.edit(store, transaction -> {
            for (TreeNode member : Fetches.membersOf(store, names)) {
                JsonNode blank = member instanceof Model ? Trees.NODES.objectNode() : Trees.NODES.arrayNode();
                Updates.apply(transaction, member, blank, replacing, null);
                forget(transaction, member);
            }
        });
    }

    private static void forget(Transaction transaction, TreeNode node) {
        SyncState state = SyncState.of(node);
        state.remember(transaction, node);
        state.baseline = null;
        Edits.setLeftovers(transaction, node, Leftovers.NONE);
        state.listed = Listed.UNKNOWN;
        state.dataAt = SyncState.now();
        Load former = state.load.getAndSet(null);
        if (DONE.equals(former)) {
            transaction.journal.add(node, () -> state.load.compareAndSet(null, DONE));
        }
        List<Call<?>> pending = state.pending();
        transaction.afterCommit(
                () -> pending.stream().filter(call -> !call.writes).forEach(Call::cancel));
        state.live.forEach(live -> live.closeAtCommit(transaction));
        Nodes.forEachChild(node, child -> forget(transaction, child));
    }
}
