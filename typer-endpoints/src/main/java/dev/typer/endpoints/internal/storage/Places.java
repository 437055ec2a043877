package dev.typer.endpoints.internal.storage;

import dev.typer.internal.record.Cursors;
import dev.typer.internal.text.Trees;
import dev.typer.io.Key;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * The cursors of the storing endpoints. One holds the sort values and the creation order of a page's last record, so it
 * stays good when that record is changed or deleted.
 */
public final class Places {
    private static final String KIND = "place";

    /** Sorts after whatever else a text may go on with. */
    private static final String LAST_CHARACTERS =
            Character.toString(Character.MAX_CODE_POINT).repeat(2);

    /**
     * The place in a list that a page starts after.
     *
     * @param values what the record there sorted by; null among the records that cannot be read, which come last
     * @param name what the storage calls the record
     */
    public record Place(@Nullable List<JsonNode> values, long position, String name) {}

    private Places() {}

    public static String cursor(Query query, @Nullable List<ShortValue> values, long position, String name) {
        ArrayNode content = Trees.NODES.arrayNode().add(position).add(name);
        if (values != null) {
            ArrayNode array = content.addArray();
            for (ShortValue value : values) {
                array.add(
                        value.hash() == null
                                ? value.start()
                                : Trees.NODES
                                        .objectNode()
                                        .put("hash", value.hash())
                                        .set("start", value.start()));
            }
        }
        return Cursors.encode(KIND, query, content);
    }

    /**
     * The place that a query's cursor names, or null for the start of the list.
     *
     * @param wholeValues gives what the record of that name sorts by now, or null if that is not known
     */
    public static @Nullable Place of(Query query, Function<String, @Nullable List<JsonNode>> wholeValues) {
        if (query.cursor() == null || query.cursor().isEmpty()) {
            return null;
        }
        JsonNode content = Cursors.decode(KIND, query);
        JsonNode position = content.path(0);
        Cursors.require(position.isIntegralNumber()
                && position.canConvertToLong()
                && position.longValue() >= 0
                && position.longValue() < Long.MAX_VALUE
                && content.path(1).isString());
        String name = content.get(1).stringValue();
        JsonNode stated = content.path(2);
        if (stated.isMissingNode()) {
            Cursors.require(!query.orders().isEmpty());
            return new Place(null, position.longValue(), name);
        }
        Cursors.require(stated.isArray() && stated.size() == query.orders().size());
        List<JsonNode> whole = stated.valueStream().anyMatch(JsonNode::isObject) ? wholeValues.apply(name) : null;
        List<JsonNode> values = new ArrayList<>();
        for (int i = 0; i < stated.size(); i++) {
            JsonNode value = stated.get(i);
            if (value.isObject()) {
                value = restored(
                        value,
                        whole == null ? null : whole.get(i),
                        query.orders().get(i));
            }
            Cursors.require(fits(value, query.sortKeys().get(i).type()));
            values.add(value);
        }
        return new Place(values, position.longValue(), name);
    }

    /** If the record no longer has a long text, the page starts with all that begin like it. It may repeat, but skips none. */
    private static JsonNode restored(JsonNode cut, @Nullable JsonNode now, Query.Order order) {
        JsonNode start = cut.path("start");
        Cursors.require(start.isString()
                && cut.path("hash").isIntegralNumber()
                && cut.path("hash").canConvertToLong());
        if (now != null
                && ShortValue.of(now)
                        .equals(new ShortValue(start, cut.get("hash").longValue()))) {
            return now;
        }
        String before = start.stringValue();
        return Trees.NODES.stringNode(order.descending() ? before + LAST_CHARACTERS : before);
    }

    private static boolean fits(JsonNode value, Key.Type type) {
        return switch (type) {
            case ANY -> true;
            case TEXT -> value.isNull() || value.isString();
            case NUMBER, TIME, DURATION -> value.isNull() || value.isNumber();
        };
    }
}
