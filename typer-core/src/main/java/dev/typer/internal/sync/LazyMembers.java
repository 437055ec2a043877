package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Updates;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Fetches a member on its first access, and single records that a cached collection lacks. */
public final class LazyMembers {
    private static final Load DONE = new Load(null, CompletableFuture.completedFuture(null));

    private LazyMembers() {}

    /** A member's first fetch, and the thread that runs it. */
    record Load(@Nullable Thread loader, CompletableFuture<Void> outcome) {}

    public static void touch(TreeNode node, boolean live) {
        SyncState state = SyncState.of(node);
        Load seen = state.load.get();
        boolean following = !live || !state.live.isEmpty();
        if ((DONE.equals(seen) && following) || Nodes.is(node, Flags.DISPOSED)) {
            return;
        }
        Transaction transaction = Transaction.current();
        if (seen != null && Thread.currentThread().equals(seen.loader)) {
            return;
        } else if (transaction.locks.holdsAny()) {
            transaction.afterCommit(() -> touch(node, live));
        } else if (seen != null && !DONE.equals(seen)) {
            Call.await(seen.outcome);
        } else {
            Load own = new Load(Thread.currentThread(), new CompletableFuture<>());
            if (state.load.compareAndSet(seen, own)) {
                load(node, live, state, own);
            } else {
                touch(node, live);
            }
        }
    }

    private static void load(TreeNode node, boolean live, SyncState state, Load own) {
        try {
            if (live) {
                LiveUpdates.start((ModelCollection<?>) node, Query.all(), Runnable::run);
            } else {
                Fetches.of(node, Query.all()).run();
            }
            state.load.compareAndSet(own, DONE);
            own.outcome.complete(null);
        } catch (Throwable failure) {
            // The next access tries again.
            state.load.compareAndSet(own, null);
            own.outcome.completeExceptionally(failure);
            throw failure;
        }
    }

    static void markLoaded(Transaction transaction, TreeNode node) {
        SyncState state = SyncState.of(node);
        if (!DONE.equals(state.load.get())) {
            state.load.compareAndSet(null, DONE);
            transaction.journal.add(node, () -> state.load.compareAndSet(DONE, null));
        }
    }

    public static void clear(Model store, List<String> names) {
        List<TreeNode> members = Transaction.read(store, () -> Fetches.membersOf(store, names));
        Transaction.current()
                .afterCommit(
                        () -> members.forEach(member -> SyncState.of(member).stop()));
        Mode replacing = Mode.LENIENT.with(mode -> mode.replacing = true);
        Transaction.edit(store, transaction -> {
            for (TreeNode member : members) {
                Updates.apply(
                        transaction,
                        member,
                        member instanceof Model ? Trees.NODES.objectNode() : Trees.NODES.arrayNode(),
                        replacing,
                        null);
                SyncState state = SyncState.of(member);
                state.baseline = null;
                state.total = -1;
                state.dataAt = SyncState.now();
                state.load.set(null);
            }
        });
    }

    /** Asks a collection's endpoint for one record, and adds it. Returns false if it is not there, or cannot be asked. */
    public static boolean lookUp(ModelCollection<?> list, Object id) {
        String text = Ids.text(id);
        IOEndpoint endpoint = Nodes.items(list).membership.owns() ? Routes.find(list) : null;
        if (endpoint == null
                || text == null
                || text.isEmpty()
                || Transaction.current().locks.holdsAny()) {
            return false;
        }
        long askedAt = SyncState.now();
        JsonNode record;
        try {
            record = endpoint.read(text, Routes.context(list));
        } catch (NotFoundException missing) {
            return false;
        }
        Transaction.apart(
                list,
                () -> Transaction.edit(list, transaction -> {
                    if (Lookups.entryById(list, id) == null) {
                        Model model = new Records(list).take(transaction, null, record, null, askedAt);
                        ListEdits.insert(transaction, list, -1, List.of(model), true);
                    }
                }));
        return list.byId(id) != null;
    }
}
