package dev.typer.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The result of a list.
 *
 * @param records the records within the query's offset and limit
 * @param total how many records match the filters in all, those that cannot be read included; -1 for a page
 *     {@linkplain Query#after by cursor}, or if the endpoint could only tell by reading on to the end
 * @param unreadable the ids of the records that belong in this page but {@linkplain UnreadableRecordException cannot be
 *     read}, with an empty string for each whose id is not known. They still exist, and they count towards offset and
 *     limit. Since 0.2.0
 * @param next the cursor of the following page, as text that needs no escaping in a URL; null if this is the last page,
 *     or the query has no cursor. Since 0.2.0
 */
public record Page(
        List<JsonNode> records,
        long total,
        List<String> unreadable,
        @Nullable String next) {
    /**
     * Copies the lists, but not the records.
     *
     * @since 0.2.0
     */
    public Page {
        records = List.copyOf(records);
        unreadable = List.copyOf(unreadable);
    }

    /**
     * A page with no cursor.
     *
     * @since 0.2.0
     */
    public Page(List<JsonNode> records, long total, List<String> unreadable) {
        this(records, total, unreadable, null);
    }

    /** A page with no cursor that leaves no record out. */
    public Page(List<JsonNode> records, long total) {
        this(records, total, List.of());
    }
}
