package dev.typer.endpoints.internal.memory;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.catalog.Catalog;
import dev.typer.endpoints.internal.catalog.Projection;
import dev.typer.endpoints.internal.catalog.Row;
import dev.typer.endpoints.internal.catalog.Selection;
import dev.typer.endpoints.internal.catalog.Shelf;
import dev.typer.endpoints.internal.storage.HeapUniqueValues;
import dev.typer.endpoints.internal.storage.Storage;
import dev.typer.endpoints.internal.storage.Subscribers;
import dev.typer.endpoints.internal.storage.UniqueValues;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.List;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Records on the heap. A stored tree is never changed or handed out, so a list sees the records of one moment. */
public final class MemoryStorage implements Storage<Row<JsonNode>>, Shelf<JsonNode> {
    private final Subscribers subscribers = new Subscribers();
    private final HeapUniqueValues uniqueValues = new HeapUniqueValues(this);
    private volatile Catalog<JsonNode> records = new Catalog<>();
    private long lastNumber;
    private long lastPosition;

    /** Takes over the records and the counter of a storage that nobody else uses, without a word to subscribers. */
    public synchronized void load(MemoryStorage source) {
        records = source.records;
        lastNumber = source.lastNumber;
        lastPosition = source.lastPosition;
        uniqueValues.invalidate();
    }

    /** Tells subscribers to list again. */
    public void resync() {
        subscribers.resync();
    }

    @Override
    public Page list(Query query, IOContext context) {
        return Selection.list(records, this, query, context);
    }

    @Override
    public List<JsonNode> distinct(Key key, Query query, IOContext context) {
        return Selection.distinct(records, this, key, query, context);
    }

    @Override
    public void prepare(IOContext context) {
        Selection.fillIndexes(records, this, context);
    }

    @Override
    public Object content() {
        return records;
    }

    @Override
    public UniqueValues uniqueValues() {
        return uniqueValues;
    }

    @Override
    public JsonNode glance(Row<JsonNode> row, Projection projection, IOContext context) {
        return row.content;
    }

    @Override
    public @Nullable JsonNode read(Row<JsonNode> row, LongPredicate room, IOContext context) {
        return room.test(Weight.of(row.content)) ? row.content.deepCopy() : null;
    }

    @Override
    public String nameOf(String id) {
        return id;
    }

    @Override
    public String idOf(String name) {
        return name;
    }

    @Override
    public @Nullable Found<Row<JsonNode>> find(String id, IOContext context) {
        Row<JsonNode> row = stamp(id);
        if (row == null) {
            return null;
        }
        Allowance.current().requireRecord(Weight.of(row.content));
        return new Found<>(row.content.deepCopy(), row);
    }

    @Override
    public synchronized @Nullable Row<JsonNode> stamp(String id) {
        return records.find(id);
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
        if (records.find(id) != null) {
            return null;
        }
        put(new Row<>(++lastPosition, id, record));
        subscribers.created(record);
        return record.deepCopy();
    }

    @Override
    public synchronized @Nullable JsonNode replace(String id, Row<JsonNode> stamp, JsonNode record, IOContext context) {
        if (!stamp.equals(records.find(id))) {
            return null;
        }
        put(new Row<>(stamp.position, id, record));
        subscribers.changed(id, record);
        return record.deepCopy();
    }

    private void put(Row<JsonNode> row) {
        records.put(row);
        records.summarize(row, indexed -> row.content);
    }

    @Override
    public synchronized boolean delete(String id, Row<JsonNode> stamp, IOContext context) {
        if (!stamp.equals(records.find(id))) {
            return false;
        }
        records.remove(id);
        subscribers.destroyed(id);
        return true;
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
