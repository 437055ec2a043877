package dev.typer.internal.record;

import dev.typer.Node;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.internal.config.Config;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.function.Supplier;

/** What a framework that hosts trees, such as Spring, does to them beyond the public API. */
public final class HostedTrees {
    private HostedTrees() {}

    /** Says whether a store outlives a request, and so must not hold what a database transaction has not committed. */
    public static void setShared(Store store, boolean betweenRequests) {
        Nodes.side(store).sharing = betweenRequests ? Side.Sharing.BETWEEN_REQUESTS : Side.Sharing.NONE;
    }

    /** Gives a store its settings, unless it has some of its own other than {@code replaceable}. */
    public static void offerSettings(Store store, Supplier<Settings> replaceable, Supplier<Settings> settings) {
        Side side = Nodes.side(store);
        if (side.settings == null || replaceable.get().equals(side.settings)) {
            side.settings = settings.get();
        }
    }

    /**
     * Edits a tree as one step, so that its listeners hear nothing if the edit throws. A tree that has no settings
     * borrows the given ones meanwhile.
     */
    public static void edit(Node target, Settings settings, Runnable edit) {
        TreeNode node = Nodes.of(target);
        Transaction.edit(node, transaction -> {
            Side borrower = Config.ownSettings(node) == null ? Nodes.side(Nodes.root(node)) : null;
            try {
                if (borrower != null) {
                    borrower.settings = settings;
                }
                edit.run();
            } finally {
                if (borrower != null) {
                    borrower.settings = null;
                }
            }
        });
    }
}
