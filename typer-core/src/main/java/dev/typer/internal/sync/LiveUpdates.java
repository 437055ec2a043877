package dev.typer.internal.sync;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subscription;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.config.Config;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Keeps a collection equal to its endpoint. It subscribes first and then lists, so that nothing falls between. */
public final class LiveUpdates implements RecordListener, Subscription {
    private final ModelCollection<?> list;
    private final Query query;
    private final Executor executor;
    private final IOContext context;

    /**
     * The latest event for each record that waits for a write of this collection's own to end, since it may be that
     * write's echo. A missing node stands for a deletion. Used only inside the collection's steps.
     */
    private final Map<String, JsonNode> held = new LinkedHashMap<>();

    private volatile Subscription feed = () -> {};
    private volatile boolean closed;

    private LiveUpdates(ModelCollection<?> list, Query query, Executor executor) {
        this.list = list;
        this.query = query;
        this.executor = executor;
        this.context = Routes.context(list).withParameters(query.parameters());
    }

    public static Subscription start(ModelCollection<?> list, Query query, Executor executor) {
        LiveUpdates live = new LiveUpdates(list, query, executor);
        Transaction transaction = Transaction.current();
        if (transaction.locks.holdsAny()) {
            transaction.afterCommit(live::open);
        } else {
            Transaction.apart(list, live::open);
        }
        return live;
    }

    private void open() {
        SyncState.of(list).live.add(this);
        try {
            feed = Routes.require(list).subscribe(query, this, context);
            if (closed) {
                close();
            } else {
                listing().runNow(Runnable::run);
            }
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    private Call<Page> listing() {
        return new Call<>(list, false, () -> new ListFetch(list, query, true));
    }

    @Override
    public void saved(JsonNode record) {
        String id = context.idOf(record);
        if (id != null) {
            hear(id, record);
        }
    }

    @Override
    public void destroyed(String id) {
        hear(id, MissingNode.getInstance());
    }

    @Override
    public void resync() {
        if (!closed) {
            listing().runNow(executor);
        }
    }

    /** Waits for the executor, so that the endpoint's bound on queued events holds. */
    private void hear(String id, JsonNode record) {
        Call.await(CompletableFuture.runAsync(() -> apply(Map.of(id, record)), executor));
    }

    /** Looks again at the events that were held back. */
    void resume() {
        executor.execute(() -> apply(Map.of()));
    }

    private void apply(Map<String, JsonNode> events) {
        try {
            if (!closed) {
                Transaction.edit(list, transaction -> {
                    held.putAll(events);
                    for (String id : List.copyOf(held.keySet())) {
                        Model known = Lookups.byId(list, id);
                        if (known == null
                                ? SyncState.of(list).creating.get() == 0
                                : !SyncState.of(known).isWriting()) {
                            take(transaction, id, known, Objects.requireNonNull(held.remove(id)));
                        }
                    }
                });
            }
        } catch (RuntimeException failure) {
            Config.log("A live update of " + Nodes.describe(list) + " failed", failure);
            Nodes.side(list).trigger(Event.ERROR, failure);
        }
    }

    private void take(Transaction transaction, String id, @Nullable Model known, JsonNode record) {
        if (record.isMissingNode()) {
            ListFetch.noteDeleted(list, id);
            if (known != null) {
                Ownership.detach(transaction, known);
            }
            return;
        } else if (known != null && isStale(known, record)) {
            return;
        }
        ListFetch.noteSaved(list, id);
        Model model = new Records(list).take(transaction, known, record, null, SyncState.now());
        if (known != null && model != known) {
            ListEdits.set(transaction, list, Nodes.items(list).indexOf(known), model);
        } else if (known == null) {
            ListEdits.insert(transaction, list, -1, List.of(model), true);
        } else if (Nodes.items(list).comparator() != null) {
            ListEdits.arrange(transaction, list, Nodes.items(list).toArray(), true, null);
        }
    }

    private boolean isStale(Model known, JsonNode record) {
        Attribute version = Nodes.schema(known).version;
        long heard = context.versionOf(record);
        return heard > 0 && version != null && version.raw(known) instanceof Number own && heard < own.longValue();
    }

    @Override
    public void close() {
        closed = true;
        SyncState.of(list).live.remove(this);
        feed.close();
    }
}
