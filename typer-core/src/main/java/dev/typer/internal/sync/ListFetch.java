package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Fetches a collection. Whatever happened to it after the request left wins over the reply. */
final class ListFetch implements Exchange<Page> {
    private final long askedAt = SyncState.now();
    private final ModelCollection<?> list;
    private final SyncState state;
    private final Query query;
    private final IOEndpoint endpoint;
    private final IOContext context;

    /** Whether edits made before the request stay too, as they do when nobody asked to reload. */
    private final boolean keepsUnsaved;

    /** The JSON of each model when the request left, by key. */
    private final Map<Object, byte[]> asked = new ConcurrentHashMap<>();

    /** The keys of the records that were deleted since. */
    private final Set<Object> deleted = ConcurrentHashMap.newKeySet();

    ListFetch(ModelCollection<?> list, Query query, boolean keepsUnsaved) {
        this.list = list;
        this.query = query;
        this.keepsUnsaved = keepsUnsaved;
        Items items = Nodes.items(list);
        if (!items.membership.owns()) {
            throw new IllegalStateException("A collection of references cannot be fetched; fetch its master");
        }
        state = SyncState.of(list);
        endpoint = Routes.require(list);
        context = Routes.context(list).withParameters(query.parameters());
        for (Object model : items.toArray()) {
            Object key = items.keyOf(model);
            if (key != null) {
                asked.put(key, Replies.snapshot((Model) model));
            }
        }
        state.fetches.add(this);
    }

    /** Keeps the fetches under way from bringing a deleted record back. */
    static void noteDeleted(ModelCollection<?> list, String id) {
        Object key = Nodes.items(list).schema().ids().key(id);
        if (key != null) {
            SyncState.of(list).fetches.forEach(fetch -> fetch.deleted.add(key));
        }
    }

    /** Takes back {@link #noteDeleted}, for a record that is there again. */
    static void noteSaved(ModelCollection<?> list, String id) {
        Object key = Nodes.items(list).schema().ids().key(id);
        if (key != null) {
            SyncState.of(list).fetches.forEach(fetch -> fetch.deleted.remove(key));
        }
    }

    @Override
    public Page request() {
        return endpoint.list(query, context);
    }

    @Override
    public void apply(Page page) {
        Transaction.edit(list, transaction -> {
            if (state.dataAt < askedAt) {
                merge(transaction, page.records());
                state.dataAt = askedAt;
                state.total = page.total();
                state.parameters = query.parameters();
                LazyMembers.markLoaded(transaction, list);
            }
        });
    }

    private void merge(Transaction transaction, List<JsonNode> records) {
        Items items = Nodes.items(list);
        Records reader = new Records(list);
        List<Object> content = new ArrayList<>();
        Set<Object> listed = new HashSet<>();
        for (JsonNode record : records) {
            Object key = reader.keyOf(record);
            Model known = key == null ? null : (Model) items.find(key);
            boolean removedSince = key != null && known == null && (asked.containsKey(key) || deleted.contains(key));
            if (removedSince || (key != null && !listed.add(key))) {
                continue;
            }
            byte[] base = key == null || keepsUnsaved ? null : asked.get(key);
            content.add(reader.take(transaction, known, record, base, askedAt));
        }
        Set<Object> kept = Identity.setOf(content);
        for (Object entry : items.toArray()) {
            Object key = items.keyOf(entry);
            if (key != null && listed.contains(key)) {
                continue;
            }
            if (!kept.contains(entry) && isLocal((Model) entry, key)) {
                content.add(entry);
            } else if (key != null) {
                // A newer fetch must not take this for a removal by the user.
                state.fetches.forEach(other -> other.asked.remove(key));
            }
        }
        ListEdits.arrange(transaction, list, content.toArray(), true, content);
    }

    /** Whether the reply could not have known of the model. */
    private boolean isLocal(Model model, @Nullable Object key) {
        SyncState own = SyncState.of(model);
        boolean neverStored = own.baseline == null && (key == null || keepsUnsaved);
        boolean addedSince = key != null && !asked.containsKey(key) && own.appliedAt < askedAt;
        return neverStored || addedSince || own.dataAt > askedAt || own.isWriting();
    }

    @Override
    public void end() {
        state.fetches.remove(this);
    }
}
