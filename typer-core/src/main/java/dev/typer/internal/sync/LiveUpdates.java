package dev.typer.internal.sync;

import dev.typer.Event;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Subscription;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.config.Config;
import dev.typer.internal.record.Conditions;
import dev.typer.internal.record.Versions;
import dev.typer.internal.sync.Echoes.Match;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.UnavailableException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * Keeps a collection equal to its endpoint. It subscribes first and then lists, so that nothing falls between.
 *
 * <p>Events and the replies to the collection's own writes arrive in no common order. So an event waits while a write
 * that may have caused it is under way, and one that may be older than the collection's data is not believed: the
 * record is read again. All bookkeeping happens under the collection's lock, or on the executor.
 */
public final class LiveUpdates implements RecordListener, Subscription {
    private static final Executor AFTER_A_PAUSE =
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Call.BACKGROUND);

    private final ModelCollection<?> list;
    private final SyncState state;
    private final Query query;
    private final Executor executor;
    private final IOEndpoint endpoint;
    private final IOContext context;
    private final Echoes echoes;

    /** The latest news of each record that could not be taken yet. */
    private final Map<String, News> held = new LinkedHashMap<>();

    /** The records that are being read again, and whether that read still counts. */
    private final Map<String, Boolean> rereading = new HashMap<>();

    private final AtomicInteger listings = new AtomicInteger();
    private volatile long listedAt;
    private volatile Subscription feed = () -> {};
    private volatile boolean closed;

    /** A record's state: a missing node for a deletion, and null if it has to be read. */
    private record News(@Nullable JsonNode record, long heardAt) {
        static News of(@Nullable JsonNode record) {
            return new News(record, SyncState.now());
        }
    }

    private LiveUpdates(ModelCollection<?> list, Query query, Executor executor) {
        this.list = list;
        this.query = ListFetch.bind(list, query);
        this.executor = executor;
        state = SyncState.of(list);
        endpoint = Routes.require(list);
        context = Routes.context(list).withParameters(query.parameters());
        echoes = new Echoes(context.limits().maxQueuedEvents());
    }

    public static Subscription start(ModelCollection<?> list, Query query, Executor executor) {
        if (query.offset() != 0 || query.limit() != Integer.MAX_VALUE || query.cursor() != null) {
            throw new IllegalArgumentException(
                    "Live updates cannot follow a page; use a query with no offset, limit or cursor");
        }
        LiveUpdates live = Transaction.read(list, () -> new LiveUpdates(list, query, executor));
        Transaction transaction = Transaction.current();
        if (transaction.locks.hasWritten()) {
            transaction.afterCommit(live::open);
        } else {
            Transaction.apart(list, live::open);
        }
        return live;
    }

    private void open() {
        state.live.add(this);
        try {
            feed = ListFetch.plan(list, endpoint, query, context).subscribe(this);
            if (closed) {
                close();
            } else {
                list(Runnable::run);
            }
        } catch (RuntimeException failure) {
            close();
            throw failure;
        }
    }

    private void list(Executor applier) {
        listings.incrementAndGet();
        try {
            new Call<>(list, false, this::listing).runNow(applier);
        } finally {
            listedAt = SyncState.now();
            listings.decrementAndGet();
        }
    }

    private Exchange<Page> listing() {
        // What was heard before events were lost may be out of date.
        held.replaceAll((id, news) -> News.of(null));
        return new ListFetch(list, query, () -> closed);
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
            list(executor);
        }
    }

    /** Waits for the executor, so that the endpoint's bound on queued events holds. */
    private void hear(String id, JsonNode record) {
        Call.await(CompletableFuture.runAsync(
                () -> step(transaction -> consider(transaction, id, News.of(record))), executor));
    }

    /** Hears of a write of the collection's own, in the step that applies its reply. */
    void wrote(String id, JsonNode reply, boolean created) {
        boolean whole = Conditions.keysOf(Conditions.of(query))
                .allMatch(key -> reply.has(key.path().get(0)));
        boolean outside = !reply.isMissingNode() && whole && !query.matches(reply);
        if (outside && created) {
            // No event tells of a record that never passed the filters.
            held.putIfAbsent(id, News.of(MissingNode.getInstance()));
        } else {
            echoes.expect(id, outside ? MissingNode.getInstance() : reply);
        }
        rereading.replace(id, false);
    }

    /** Hears that a write which left at that moment has ended, well or not. */
    void writeEnded(@Nullable String id, long leftAt) {
        // A listing passes over a model that is being written, and so misses what lost events said of it.
        boolean passedOver = listings.get() > 0 || listedAt > leftAt;
        later(() -> {
            if (id != null && passedOver) {
                Transaction.locked(list, () -> held.put(id, News.of(null)));
            }
            resume();
        });
    }

    private void later(Runnable task) {
        try {
            executor.execute(task);
        } catch (RejectedExecutionException refusal) {
            Config.log("The executor of the live updates of " + Nodes.describe(list) + " refused a task", refusal);
        }
    }

    private void resume() {
        for (String id : Transaction.read(list, () -> List.copyOf(held.keySet()))) {
            step(transaction -> {
                News news = held.get(id);
                if (news != null) {
                    consider(transaction, id, news);
                }
            });
        }
    }

    private void step(Consumer<Transaction> body) {
        try {
            Transaction.edit(list, transaction -> {
                if (!closed) {
                    body.accept(transaction);
                }
            });
        } catch (RuntimeException failure) {
            report(failure);
        }
    }

    private void report(RuntimeException failure) {
        if (!closed) {
            Config.log("A live update of " + Nodes.describe(list) + " failed", failure);
            Nodes.side(list).trigger(Event.ERROR, failure);
        }
    }

    private void consider(Transaction transaction, String id, News news) {
        Model known = Lookups.byId(list, id);
        if (rereading.containsKey(id) || isBeingWritten(known, news.heardAt)) {
            held.put(id, news);
            return;
        }
        held.remove(id);
        transaction.onRestart(() -> held.putIfAbsent(id, news));
        JsonNode record = news.record;
        Match match = record == null ? Match.NONE : echoes.hear(id, record);
        long own = Versions.of(known);
        long heard = record == null || own == 0 ? 0 : context.versionOf(record);
        if (record != null && (heard > 0 ? heard >= own : match == Match.CURRENT)) {
            if (heard > 0) {
                echoes.forget(id);
            }
            take(transaction, id, record, SyncState.now());
        } else if (heard == 0 || match != Match.EARLY) {
            rereading.put(id, true);
            Call.BACKGROUND.execute(() -> reread(id, record, match));
        }
    }

    private boolean isBeingWritten(@Nullable Model known, long heardAt) {
        return known == null
                ? state.creating.stream().anyMatch(leftAt -> leftAt < heardAt)
                : SyncState.of(known).calls.isWriting();
    }

    private void reread(String id, @Nullable JsonNode event, Match match) {
        long askedAt = SyncState.now();
        JsonNode found;
        try {
            JsonNode record = endpoint.read(id, context);
            found = query.matches(record) || record.equals(event) ? record : MissingNode.getInstance();
        } catch (NotFoundException missing) {
            found = MissingNode.getInstance();
        } catch (UnavailableException down) {
            if (!closed) {
                AFTER_A_PAUSE.execute(() -> reread(id, event, match));
            }
            return;
        } catch (RuntimeException refusal) {
            // Where single records cannot be read, the event is all there is.
            Config.log("A record of " + Nodes.describe(list) + " could not be read again", refusal);
            found = event;
        }
        JsonNode record = found;
        later(() -> {
            step(transaction -> {
                boolean counts = Boolean.TRUE.equals(rereading.remove(id)) && state.dataAt < askedAt;
                if (!counts || isBeingWritten(Lookups.byId(list, id), SyncState.now())) {
                    held.putIfAbsent(id, News.of(null));
                } else if (record != null) {
                    if (event == null || (match != Match.EARLY && Trees.same(record, event))) {
                        echoes.forget(id);
                    } else {
                        echoes.expect(id, record);
                    }
                    take(transaction, id, record, askedAt);
                }
            });
            resume();
        });
    }

    private void take(Transaction transaction, String id, JsonNode record, long at) {
        Model known = Lookups.byId(list, id);
        Departures.note(list, id, !record.isMissingNode());
        if (!record.isMissingNode()) {
            new Records(list).put(transaction, known, record, at);
        } else if (known != null) {
            Ownership.detach(transaction, known);
        }
    }

    /** Takes no event from now on, unless the step is rolled back. */
    void closeAtCommit(Transaction transaction) {
        if (!closed) {
            closed = true;
            transaction.journal.add(list, () -> closed = false);
            transaction.afterCommit(this::close);
        }
    }

    @Override
    public void close() {
        closed = true;
        state.live.remove(this);
        feed.close();
    }
}
