package dev.typer.internal.sync;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Store;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.record.DatabaseTransactions;
import dev.typer.internal.reference.PendingTargets;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/**
 * Keeps what a database transaction has not committed out of the nodes that outlive it. Such a node reads outside the
 * transaction, and reads a record again if the transaction that wrote it rolls back.
 */
final class CommittedRecords {
    private static final Optional<DatabaseTransactions> PROVIDER = ServiceLoader.load(
                    DatabaseTransactions.class, DatabaseTransactions.class.getClassLoader())
            .findFirst();

    private CommittedRecords() {}

    private static Optional<DatabaseTransactions> active() {
        return PROVIDER.filter(DatabaseTransactions::isActive);
    }

    /** Whether a node is a copy of its endpoint that others rely on, and not some caller's own work. */
    static boolean areRequiredBy(TreeNode node) {
        boolean loadsItself = false;
        for (TreeNode at = node; at != null; at = Nodes.owner(at)) {
            SyncState state = SyncState.ifAny(at);
            if (state != null && !state.live.isEmpty()) {
                return true;
            }
            Attribute attribute = Nodes.owningAttribute(at);
            loadsItself |= attribute != null && attribute.spec.fetchOnAccess;
        }
        Side.Sharing sharing = sharingOf(node);
        return sharing == Side.Sharing.BETWEEN_REQUESTS || (loadsItself && sharing == Side.Sharing.UNKNOWN);
    }

    private static Side.Sharing sharingOf(TreeNode node) {
        return Nodes.root(node) instanceof Store store ? Nodes.side(store).sharing : Side.Sharing.NONE;
    }

    /** Runs a request, outside the caller's transaction if that is required. */
    static <T> T read(boolean required, Supplier<T> request) {
        return active().filter(unused -> required)
                .map(transaction -> transaction.outside(request))
                .orElseGet(request);
    }

    /** Call after a write of one of a collection's records. */
    static void written(ModelCollection<?> list, String id) {
        active().ifPresent(transaction -> transaction.whenEnded(committed -> {
            if (!committed) {
                readAgain(list, id);
            }
        }));
    }

    /**
     * Makes a record that was looked up a target for the caller's transaction alone, if it is in one and others may use
     * the collection. Returns false if the record can simply be added.
     */
    static boolean keepAside(ModelCollection<?> list, String id, JsonNode record) {
        Optional<DatabaseTransactions> transaction = active();
        if (transaction.isEmpty() || (sharingOf(list) == Side.Sharing.NONE && !areRequiredBy(list))) {
            return false;
        }
        Model target = new Records(list).detached(id, record);
        Runnable withdraw = target == null ? () -> {} : PendingTargets.add(list, target);
        transaction.get().whenEnded(committed -> {
            withdraw.run();
            if (committed) {
                readAgain(list, id);
            }
        });
        return true;
    }

    private static void readAgain(ModelCollection<?> list, String id) {
        Transaction.current().afterCommit(() -> {
            try {
                if (!Nodes.is(list, Flags.DISPOSED)) {
                    SingleRecords.refresh(list, id);
                }
            } catch (RuntimeException failure) {
                Config.log("A record of " + Nodes.describe(list) + " could not be read after a transaction", failure);
                Nodes.side(list).trigger(Event.ERROR, failure);
            }
        });
    }
}
