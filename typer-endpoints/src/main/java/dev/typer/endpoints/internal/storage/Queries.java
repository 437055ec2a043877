package dev.typer.endpoints.internal.storage;

import dev.typer.io.Query;
import java.util.Comparator;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Sorts and pages records in memory. The PostgreSQL endpoint's SQL gives the same order. */
public final class Queries {
    private Queries() {}

    /** The items within a query's offset and limit. */
    public static <T> List<T> window(Query query, List<T> items) {
        int from = (int) Math.min(query.offset(), items.size());
        return items.subList(from, from + Math.min(query.limit(), items.size() - from));
    }

    /** The order of a query. Sorting must be stable and start from creation order, which ties keep. */
    public static Comparator<JsonNode> order(Query query) {
        return (a, b) -> {
            for (Query.Order order : query.orders()) {
                int result = compare(a.path(order.attribute()), b.path(order.attribute()));
                if (result != 0) {
                    return order.descending() ? -result : result;
                }
            }
            return 0;
        };
    }

    /** The ascending order of the values of one attribute. */
    public static int compare(JsonNode a, JsonNode b) {
        if (rank(a) != rank(b)) {
            return Integer.compare(rank(a), rank(b));
        }
        if (a.isNumber()) {
            return a.decimalValue().compareTo(b.decimalValue());
        }
        return a.isString() ? compareCodePoints(a.asString(), b.asString()) : 0;
    }

    private static int rank(JsonNode value) {
        return switch (value.getNodeType()) {
            case MISSING, NULL -> 0;
            case BOOLEAN -> value.booleanValue() ? 2 : 1;
            case NUMBER -> 3;
            case STRING -> 4;
            default -> 5;
        };
    }

    /** The order of UTF-8 bytes, from which {@link String#compareTo} departs beyond U+FFFF. */
    private static int compareCodePoints(String a, String b) {
        int at = 0;
        while (at < a.length() && at < b.length()) {
            int c = a.codePointAt(at);
            if (c != b.codePointAt(at)) {
                return Integer.compare(c, b.codePointAt(at));
            }
            at += Character.charCount(c);
        }
        return Integer.compare(a.length(), b.length());
    }
}
