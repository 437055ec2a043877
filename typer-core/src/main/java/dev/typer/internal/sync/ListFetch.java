package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.config.Config;
import dev.typer.internal.record.QueryBinder;
import dev.typer.internal.record.QueryKeys;
import dev.typer.internal.record.QueryPlan;
import dev.typer.internal.record.RecordFormat;
import dev.typer.internal.record.RecordHome;
import dev.typer.internal.record.ServerReplies;
import dev.typer.internal.record.Warnings;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Fetches a collection. Whatever happened to it after the request left wins over the reply. */
final class ListFetch implements Exchange<Page> {
    private final long askedAt = SyncState.now();
    private final ModelCollection<?> list;
    private final SyncState state;
    private final Query query;
    private final QueryPlan plan;
    private final ServerReplies replies;
    private final @Nullable BooleanSupplier ended;

    /** Whether edits made before the request stay too, as they do when nobody asked to reload. */
    private final boolean keepsUnsaved;

    /** The JSON of each model when the request left, by key. */
    private final Map<Object, byte[]> asked = new HashMap<>();

    private final Departures departures;
    private final boolean committedOnly;

    /**
     * @param query one that has been {@linkplain #bind bound}
     * @param ended for the listing of live updates, whether they have ended; null for a fetch that was asked for
     */
    ListFetch(ModelCollection<?> list, Query query, @Nullable BooleanSupplier ended) {
        this.list = list;
        this.query = query;
        this.ended = ended;
        keepsUnsaved = ended != null;
        Items items = Nodes.items(list);
        if (!items.membership.owns()) {
            throw new IllegalStateException("A collection of references cannot be fetched; fetch its master");
        }
        state = SyncState.of(list);
        RecordHome home = Routes.home(list);
        IOContext context = Routes.context(list).withParameters(query.parameters());
        replies = new ServerReplies(home, context);
        plan = plan(list, home.endpoint(), query, context).checkingRejects(replies::checkRejected);
        committedOnly = CommittedRecords.areRequiredBy(list);
        for (Object model : items.toArray()) {
            Object key = items.keyOf(model);
            if (key != null) {
                asked.put(key, RecordFormat.snapshot((Model) model));
            }
        }
        departures = new Departures(list);
    }

    /** Checks a query against a collection's type, and gives its keys and values their stored form. */
    static Query bind(ModelCollection<?> list, Query query) {
        return new QueryBinder(
                        Nodes.itemSchema(list),
                        Config.of(list),
                        () -> Routes.home(list)
                                .isAtServer(null, Routes.context(list).withParameters(query.parameters())))
                .bind(query);
    }

    static QueryPlan plan(ModelCollection<?> list, IOEndpoint endpoint, Query bound, IOContext context) {
        return new QueryPlan(endpoint, bound, context, new QueryKeys(Nodes.itemSchema(list), Config.of(list), false));
    }

    @Override
    public Page request() {
        Page page = CommittedRecords.read(committedOnly, plan::uncountedPage);
        page.records().forEach(record -> replies.requireUnwrapped(record, false));
        return page;
    }

    @Override
    public void apply(Transaction transaction, Page page) {
        if (state.dataAt < askedAt && (ended == null || !ended.getAsBoolean())) {
            merge(transaction, page);
            state.remember(transaction, list);
            state.dataAt = askedAt;
            // A count would go stale under live updates, and the size does not.
            state.listed = query.cursor() == null && (keepsUnsaved || page.total() >= 0)
                    ? new Listed(keepsUnsaved ? -1 : page.total(), null)
                    : new Listed(plan::count, page.next());
            state.parameters = query.parameters();
            RecordFormat.forgetTargets(list);
            LazyMembers.markLoaded(transaction, list);
        }
    }

    private void merge(Transaction transaction, Page page) {
        Items items = Nodes.items(list);
        Records reader = new Records(list);
        List<Object> content = new ArrayList<>();
        Set<Object> listed = new HashSet<>();
        for (JsonNode record : page.records()) {
            Object key = reader.keyOf(record);
            Model known = key == null ? null : (Model) items.find(key);
            boolean removedSince = key != null && known == null && wasRemoved(key);
            if (removedSince || (key != null && !listed.add(key))) {
                continue;
            }
            byte[] base = key == null || keepsUnsaved ? null : asked.get(key);
            Model model = reader.take(transaction, known, record, base, askedAt);
            if (model != null) {
                content.add(model);
            }
        }
        // A record that cannot be read has not been deleted.
        for (String id : page.unreadable()) {
            Model known = Lookups.byId(list, id);
            if (known != null && listed.add(items.keyOf(known))) {
                content.add(known);
            }
        }
        Warnings.unreadable(items.schema(), Config.of(list), page.unreadable().size());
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
                Departures.noteUnlisted(list, key);
            }
        }
        ListEdits.arrange(transaction, list, content.toArray(), true, content);
    }

    private boolean wasRemoved(Object key) {
        return departures.wasDeleted(key) || (asked.containsKey(key) && !departures.wasUnlisted(key));
    }

    /** Whether the reply could not have known of the model. */
    private boolean isLocal(Model model, @Nullable Object key) {
        SyncState own = SyncState.of(model);
        boolean neverStored = own.baseline == null && (key == null || keepsUnsaved);
        boolean addedSince = key != null && !asked.containsKey(key) && own.appliedAt < askedAt;
        return neverStored || addedSince || own.isNewerThan(askedAt);
    }

    @Override
    public void end() {
        departures.close();
    }
}
