package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.Subscription;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.event.ItemEvents;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.ListExtras;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.List;

/** Ends the life of a subtree. */
public final class Disposal {
    private Disposal() {}

    public static void dispose(TreeNode node) {
        Transaction.current().afterCommit(() -> {
            List<TreeNode> ended = new ArrayList<>();
            try {
                if (!Nodes.is(node, Flags.DISPOSED)) {
                    leaveOwner(node);
                }
            } finally {
                // A watcher may have refused the removal.
                Transaction.locked(node, () -> {
                    if (Nodes.owner(node) == null) {
                        mark(node, ended);
                    }
                });
                ended.forEach(Disposal::release);
            }
        });
    }

    private static void leaveOwner(TreeNode node) {
        Transaction.edit(node, transaction -> {
            Attribute attribute = Nodes.owningAttribute(node);
            if (attribute != null && Nodes.owner(node) instanceof Model owner) {
                Edits.set(transaction, owner, attribute, attribute.initial(transaction, owner, Config.of(owner)));
            } else {
                Ownership.detach(transaction, node);
            }
        });
    }

    private static void mark(TreeNode node, List<TreeNode> ended) {
        Nodes.set(node, Flags.DISPOSED);
        ended.add(node);
        Nodes.forEachChild(node, child -> mark(child, ended));
    }

    private static void release(TreeNode node) {
        ListExtras extras = node instanceof ListNode list ? Nodes.items(list).extrasIfAny() : null;
        if (extras != null) {
            extras.itemEvents.forEach(ItemEvents::close);
        }
        Side side = Nodes.sideIfAny(node);
        if (side == null) {
            return;
        }
        side.dispose();
        side.recorders = null;
        if (side.valueSubscriptions != null) {
            side.valueSubscriptions.values().forEach(each -> each.forEach(Subscription::close));
        }
        Subscription sync = side.sync;
        if (sync != null) {
            sync.close();
        }
    }
}
