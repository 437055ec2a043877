package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.config.Config;
import dev.typer.internal.record.ServerReplies;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOContext;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What saving and destroying share: where the model stood when the write left, and telling its live updates. */
abstract class Write implements Exchange<JsonNode> {
    final long leftAt = SyncState.now();
    final Model model;
    final SyncState state;
    final IOContext context;
    final @Nullable ModelCollection<?> list;

    /** The record's id, as soon as it is known. */
    volatile @Nullable String id;

    private final boolean committedOnly;

    Write(Model model) {
        this.model = model;
        state = SyncState.of(model);
        context = UnchangedSinceRead.addIfNeeded(model, Routes.context(model));
        list = Nodes.owner(model) instanceof ModelCollection<?> owner ? owner : null;
        id = Routes.idOf(model);
        committedOnly = list != null && CommittedRecords.areRequiredBy(list);
        if (id == null && isStoredWithoutId()) {
            new ServerReplies(Routes.home(model), context).refuseMissingId();
        }
    }

    /** A model that is in no list and declares no id may be a resource of its own, which needs none. */
    private boolean isStoredWithoutId() {
        byte[] baseline = state.baseline;
        return baseline != null
                && (list != null || !Nodes.schema(model).id.spec.implicit)
                && context.idOf(Replies.parse(baseline, Config.of(model))) == null
                && Routes.find(model) != null;
    }

    @Override
    public boolean writes() {
        return true;
    }

    /** Tells the collection what the endpoint now has; a missing node stands for a deletion. */
    final void tellCollection(JsonNode record, boolean created) {
        String known = id;
        if (list != null && known != null) {
            Departures.note(list, known, !record.isMissingNode());
            SyncState.of(list).live.forEach(live -> live.wrote(known, record, created));
            if (committedOnly) {
                Transaction.current().afterCommit(() -> CommittedRecords.written(list, known));
            }
        }
    }

    @Override
    public void end() {
        if (list != null) {
            SyncState.of(list).creating.remove(Long.valueOf(leftAt));
            SyncState.of(list).live.forEach(live -> live.writeEnded(id, leftAt));
        }
    }
}
