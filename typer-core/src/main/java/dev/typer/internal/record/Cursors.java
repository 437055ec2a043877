package dev.typer.internal.record;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.io.Query;
import java.util.Base64;
import tools.jackson.databind.JsonNode;

/**
 * The text of a cursor: a JSON array in URL-safe Base64. Its first item ties it to a kind of cursor and to a sort. It is not
 * signed, so a client can make one up, but that only chooses where its own query starts.
 */
public final class Cursors {
    private static final Limits LIMITS = Limits.defaults().withMaxNumberLength(20_000);

    private Cursors() {}

    public static String encode(String kind, Query query, JsonNode content) {
        JsonNode json = Trees.NODES.arrayNode().add(mark(kind, query)).add(content);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(TreeWriter.utf8(json));
    }

    /** The content of a query's cursor, which must not be empty. */
    public static JsonNode decode(String kind, Query query) {
        try {
            JsonNode json = JsonText.parse(Base64.getUrlDecoder().decode(query.cursor()), null, LIMITS);
            require(json.isArray() && json.path(0).isInt() && json.path(0).intValue() == mark(kind, query));
            return json.path(1);
        } catch (IllegalArgumentException | MalformedJsonException garbled) {
            throw new InvalidCursorException();
        }
    }

    public static void require(boolean holds) {
        if (!holds) {
            throw new InvalidCursorException();
        }
    }

    /** A hash of a text that is the same in every process. */
    public static long hash(String text) {
        return IdSet.hash(0, text);
    }

    private static int mark(String kind, Query query) {
        StringBuilder sort = new StringBuilder(kind);
        for (int i = 0; i < query.orders().size(); i++) {
            sort.append(query.orders().get(i).descending() ? " -" : " +")
                    .append(query.sortKeys().get(i).type())
                    .append(query.sortKeys().get(i));
        }
        return (int) hash(sort.toString());
    }
}
