package dev.typer.endpoints.internal.postgres;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.endpoints.internal.storage.StoredText;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A row's document as a statement gave it. The driver holds a whole result in memory, so a statement gives the size of
 * each document, but its text only if the caller has room for it.
 */
final class Document {
    /** What a statement may bring without asking. The size of the connection pool bounds how many do so at once. */
    static final int USUAL_BYTES = 1 << 19;

    final String id;
    final long size;
    private final Table table;
    private byte @Nullable [] text;

    /** Reads the columns {@code id}, {@code size} and {@code text}. */
    Document(Table table, ResultSet row) throws SQLException {
        this.table = table;
        id = row.getString("id");
        size = row.getLong("size");
        text = row.getBytes("text");
    }

    /** Selects those columns and {@code stamp}, with the text of each matching row that has at most {@code bytes}. */
    static Sql select(Table table, long bytes, Sql condition) {
        // The offset keeps the planner from converting a document once for each use of its text.
        return Sql.of(
                        "SELECT id, stamp, octet_length(text) AS size, CASE WHEN octet_length(text) <= ? THEN text END AS text"
                                + " FROM (SELECT id, xmin::text AS stamp, doc::text AS text FROM " + table.sql()
                                + " WHERE ",
                        bytes)
                .add(condition)
                .add(" OFFSET 0) found");
    }

    boolean hasText() {
        return text != null;
    }

    boolean isTooLarge() {
        return size > StoredText.LARGEST;
    }

    /** Throws if this process cannot read a document of this size. */
    void requireSize() {
        StoredText.requireSize(place(), size, Long.MAX_VALUE);
    }

    /** The weight of the text, which must be there unless it is too large. */
    long weight(Limits limits) {
        requireSize();
        return StoredText.weigh(place(), Objects.requireNonNull(text), forReading(limits));
    }

    /** Parses the text, and lets go of it. */
    JsonNode take(Limits limits) {
        requireSize();
        byte[] bytes = Objects.requireNonNull(text);
        text = null;
        try {
            return JsonText.parse(bytes, null, forReading(limits));
        } catch (MalformedJsonException beyondLimit) {
            throw StoredText.tooLarge(place(), beyondLimit.getMessage(), beyondLimit);
        }
    }

    /** A low limit on tokens is meant for clients. What is stored only has to fit the heap. */
    private static Limits forReading(Limits limits) {
        int fitting = Limits.defaults().maxTokens();
        return limits.maxTokens() >= fitting ? limits : limits.withMaxTokens(fitting);
    }

    private String place() {
        return "The record " + Texts.quote(id) + " in " + table;
    }
}
