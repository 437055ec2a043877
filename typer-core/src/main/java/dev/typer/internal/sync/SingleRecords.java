package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.reference.References;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.NotFoundException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads one record of a collection from its endpoint. */
final class SingleRecords {
    private SingleRecords() {}

    /** Asks for a record that the collection lacks. Returns false if it is not there, or cannot be asked for. */
    static boolean lookUp(ModelCollection<?> list, Object id) {
        String text = Ids.text(id);
        if (!Nodes.items(list).membership.owns()
                || Routes.find(list) == null
                || Nodes.items(list).schema().ids().key(id) == null
                || text == null
                || text.isEmpty()
                || Transaction.current().locks.hasWritten()) {
            return false;
        }
        Transaction.apartIfFair(list, () -> read(list, text, false));
        return References.resolve(id, list) != null;
    }

    /** Adds, updates or removes a record's model, by what the endpoint has now. */
    static void refresh(ModelCollection<?> list, String id) {
        read(list, id, true);
    }

    private static void read(ModelCollection<?> list, String id, boolean refreshes) {
        long askedAt = SyncState.now();
        try (Departures departures = new Departures(list)) {
            JsonNode record = find(list, id);
            if (!refreshes && (record == null || CommittedRecords.keepAside(list, id, record))) {
                return;
            }
            Transaction.edit(list, transaction -> {
                Object key =
                        Objects.requireNonNull(Nodes.items(list).schema().ids().key(id));
                Records reader = new Records(list);
                Model known = Lookups.byId(list, id);
                if (record == null) {
                    if (known != null && !SyncState.of(known).isNewerThan(askedAt)) {
                        Ownership.detach(transaction, known);
                    }
                } else if ((refreshes || known == null)
                        && !departures.wasDeleted(key)
                        && key.equals(reader.keyOf(record))) {
                    reader.put(transaction, known, record, askedAt);
                }
            });
        }
    }

    private static @Nullable JsonNode find(ModelCollection<?> list, String id) {
        try {
            return Routes.require(list).read(id, Transaction.read(list, () -> Routes.context(list)));
        } catch (NotFoundException missing) {
            return null;
        }
    }
}
