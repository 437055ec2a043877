package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.internal.record.Deletion;
import dev.typer.internal.record.KnownTypes;
import dev.typer.internal.record.RecordHome;
import dev.typer.internal.record.Versions;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Deletes a model's record, and takes the model from its collection or map. */
final class Destroy extends Write {
    private final Deletion.@Nullable Deleter deleter;
    private final long version;

    Destroy(Model model) {
        super(model);
        version = Versions.of(model);
        RecordHome home = id == null ? null : Routes.home(model);
        if (home != null) {
            // A store's other members may refer to this model, whether or not they have been fetched.
            KnownTypes.of(home.config()).addReachable(Nodes.itemSchema(Nodes.root(model)), home.config());
        }
        deleter = home == null ? null : Deletion.at(home);
    }

    @Override
    public JsonNode request() {
        String known = id;
        if (deleter != null && known != null) {
            deleter.delete(known, version, context);
        }
        return MissingNode.getInstance();
    }

    @Override
    public void apply(Transaction transaction, JsonNode nothing) {
        state.remember(transaction, model);
        state.baseline = null;
        state.destroyed = true;
        state.dataAt = SyncState.now();
        if (Nodes.owner(model) instanceof ListNode || Nodes.owner(model) instanceof MapNode) {
            Ownership.detach(transaction, model);
        }
        tellCollection(nothing, false);
    }
}
