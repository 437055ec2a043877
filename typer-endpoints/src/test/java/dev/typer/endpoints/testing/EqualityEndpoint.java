package dev.typer.endpoints.testing;

import dev.typer.Subscription;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.Map;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** An endpoint as one was written for 0.1.0. It passes on only what a query had then, and would ignore anything else. */
public class EqualityEndpoint implements IOEndpoint {
    private final IOEndpoint records;

    public EqualityEndpoint(IOEndpoint records) {
        this.records = records;
    }

    private static Query known(Query query) {
        Query known = Query.all().offset(query.offset()).limit(query.limit());
        for (Map.Entry<String, JsonNode> filter : query.filters().entrySet()) {
            known = known.where(filter.getKey(), filter.getValue());
        }
        for (Query.Order order : query.orders()) {
            known = order.descending() ? known.sortByDescending(order.attribute()) : known.sortBy(order.attribute());
        }
        return known;
    }

    @Override
    public Page list(Query query, IOContext context) {
        Page page = records.list(known(query), context);
        return new Page(page.records(), page.total());
    }

    @Override
    public JsonNode read(String id, IOContext context) {
        return records.read(id, context);
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        return records.create(record, context);
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        return records.update(id, record, context);
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        return records.modify(id, change, context);
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        records.destroy(id, version, context);
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return records.subscribe(known(query), listener, context);
    }
}
