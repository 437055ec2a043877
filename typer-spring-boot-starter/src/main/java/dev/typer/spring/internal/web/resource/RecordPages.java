package dev.typer.spring.internal.web.resource;

import dev.typer.internal.record.StoredRecords;
import dev.typer.io.Query;
import dev.typer.spring.internal.web.memory.RequestMemory;
import dev.typer.spring.internal.web.memory.ServerMemory;
import java.util.List;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;

/** Lists records in pages that the server has memory for. */
record RecordPages(ServerMemory memory) {
    /** The query, for a page that may end early. */
    Query inBytes(Query query) {
        return query.limit(query.limit(), memory.pageBytes());
    }

    /** Shows the visitor every record that matches, and returns the ids of those that the endpoint cannot read. */
    List<String> walk(StoredRecords<?> records, Query query, Consumer<JsonNode> visitor) {
        RequestMemory request = memory.enter();
        try (request) {
            return records.walk(inBytes(query.limit(Integer.MAX_VALUE)), visitor);
        }
    }
}
