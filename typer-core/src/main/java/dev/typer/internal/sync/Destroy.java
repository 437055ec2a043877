package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.record.Versions;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOEndpoint;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Deletes a model's record, and takes the model from its collection. */
final class Destroy extends Write {
    private final @Nullable IOEndpoint endpoint;
    private final long version;

    Destroy(Model model) {
        super(model);
        version = Versions.of(model);
        endpoint = id == null ? null : Routes.require(model);
    }

    @Override
    public JsonNode request() {
        String known = id;
        if (endpoint != null && known != null) {
            endpoint.destroy(known, version, context);
        }
        return MissingNode.getInstance();
    }

    @Override
    public void apply(Transaction transaction, JsonNode nothing) {
        state.remember(transaction, model);
        state.baseline = null;
        state.destroyed = true;
        state.dataAt = SyncState.now();
        if (Nodes.owner(model) instanceof ModelCollection<?>) {
            Ownership.detach(transaction, model);
        }
        tellCollection(nothing, false);
    }
}
