package dev.typer.endpoints.internal.memory;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.PageBuilder;
import dev.typer.endpoints.internal.storage.Queries;
import dev.typer.endpoints.internal.storage.Storage;
import dev.typer.endpoints.internal.storage.Subscribers;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Records in a map. A stored tree is never changed or handed out, so it serves as its own stamp. */
public final class MemoryStorage implements Storage<JsonNode> {
    private final Subscribers subscribers = new Subscribers();
    private final Map<String, JsonNode> records = new LinkedHashMap<>();
    private long lastNumber;

    /** Takes over the records and the counter of a storage that nobody else uses, without a word to subscribers. */
    public synchronized void load(MemoryStorage source) {
        records.clear();
        records.putAll(source.records);
        lastNumber = source.lastNumber;
    }

    /** Tells subscribers to list again. */
    public void resync() {
        subscribers.resync();
    }

    @Override
    public Page list(Query query, IOContext context) {
        List<JsonNode> matching = snapshot().stream()
                .filter(query::matches)
                .sorted(Queries.order(query))
                .toList();
        PageBuilder page = new PageBuilder(query);
        for (JsonNode record : Queries.window(query, matching)) {
            if (page.isFull() || !page.admits(Weight.of(record))) {
                break;
            }
            page.add(record.deepCopy());
        }
        return page.build(matching.size());
    }

    private synchronized List<JsonNode> snapshot() {
        return List.copyOf(records.values());
    }

    @Override
    public @Nullable Found<JsonNode> find(String id, IOContext context) {
        JsonNode record = stamp(id);
        if (record == null) {
            return null;
        }
        Allowance.current().requireRecord(Weight.of(record));
        return new Found<>(record.deepCopy(), record);
    }

    @Override
    public synchronized @Nullable JsonNode stamp(String id) {
        return records.get(id);
    }

    @Override
    public synchronized long nextNumber() {
        return ++lastNumber;
    }

    @Override
    public synchronized void reserve(long number) {
        lastNumber = Math.max(lastNumber, number);
    }

    @Override
    public synchronized @Nullable JsonNode insert(String id, JsonNode record, IOContext context) {
        if (records.putIfAbsent(id, record) != null) {
            return null;
        }
        subscribers.created(record);
        return record.deepCopy();
    }

    @Override
    public synchronized @Nullable JsonNode replace(String id, JsonNode stamp, JsonNode record, IOContext context) {
        if (!isCurrent(id, stamp)) {
            return null;
        }
        records.put(id, record);
        subscribers.changed(id, record);
        return record.deepCopy();
    }

    @Override
    public synchronized boolean delete(String id, JsonNode stamp, IOContext context) {
        if (!isCurrent(id, stamp)) {
            return false;
        }
        records.remove(id);
        subscribers.destroyed(id);
        return true;
    }

    @SuppressWarnings("ReferenceEquality")
    private boolean isCurrent(String id, JsonNode stamp) {
        return records.get(id) == stamp;
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return subscribers.add(query, listener, context);
    }

    @Override
    public void close() {
        subscribers.clear();
    }

    @Override
    public String toString() {
        return "the memory endpoint";
    }
}
