package dev.typer.io;

import java.util.List;
import tools.jackson.databind.JsonNode;

/**
 * The result of a list.
 *
 * @param records the records within the query's offset and limit
 * @param total how many records match the filters in all
 */
public record Page(List<JsonNode> records, long total) {
    /** Copies the list, but not the records. */
    public Page {
        records = List.copyOf(records);
    }
}
