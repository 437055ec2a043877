package dev.typer.internal.record;

import dev.typer.io.Comparison;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;

/** Reads the records that have certain ids, in as few calls as the endpoint allows. */
final class RecordsById {
    private final StoredRecords<?> records;
    private final IOEndpoint endpoint;
    private final IOContext context;
    private final Map<String, JsonNode> found;

    /** @param found gets each record that exists, under its id */
    RecordsById(StoredRecords<?> records, IOEndpoint endpoint, Map<String, JsonNode> found) {
        this.records = records;
        this.endpoint = endpoint;
        this.found = found;
        context = records.context();
    }

    void read(List<String> ids) {
        Query query = Query.all()
                .and(new Comparison(Key.of(context.idKey()), Comparison.Operator.IN, DeletionPlan.spellingsOf(ids)))
                .after("")
                .limit(ids.size());
        if (endpoint.supports(query) && !records.home().isAtServer(null, context)) {
            Page page = endpoint.list(query, context);
            keep(page, ids);
            records.reportUnreadable(page.unreadable().size());
            if (page.next() == null) {
                return;
            }
        } else if (ids.size() > 1) {
            // One page may well hold all the records, while paging through a long list would be slower than reading
            // each.
            keep(endpoint.list(Query.all().limit(QueryPlan.FIRST_BATCH, QueryPlan.BATCH_BYTES), context), ids);
        }
        ids.stream().filter(id -> !found.containsKey(id)).forEach(this::read);
    }

    private void keep(Page page, List<String> ids) {
        Set<String> wanted = new HashSet<>(ids);
        for (JsonNode record : page.records()) {
            String id = context.idOf(record);
            if (id != null && wanted.contains(id)) {
                found.put(id, record);
            }
        }
    }

    private void read(String id) {
        try {
            found.put(id, endpoint.read(id, context));
        } catch (NotFoundException missing) {
            // The id has no target.
        } catch (UnreadableRecordException unreadable) {
            records.reportUnreadable(1);
        }
    }
}
