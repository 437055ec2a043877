package dev.typer.internal.record;

import dev.typer.internal.text.JsonOrder;
import dev.typer.internal.text.Trees;
import dev.typer.io.Key;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The order that a query asks for, over the values that records have at its sort keys. */
public record SortOrder(Query query) implements Comparator<List<JsonNode>> {
    /** What a record sorts by. Arrays and objects all tie, so an empty array stands for them. */
    public List<JsonNode> valuesOf(JsonNode record) {
        List<JsonNode> values = new ArrayList<>(query.sortKeys().size());
        for (Key key : query.sortKeys()) {
            values.add(valueOf(key, key.valuesIn(record).get(0)));
        }
        return values;
    }

    public static JsonNode valueOf(Key key, JsonNode stored) {
        JsonNode value = key.comparable(stored);
        return value.isContainer() ? Trees.NODES.arrayNode(0) : value;
    }

    @Override
    public int compare(List<JsonNode> a, List<JsonNode> b) {
        for (int i = 0; i < a.size(); i++) {
            int order = JsonOrder.compare(a.get(i), b.get(i));
            if (order != 0) {
                return query.orders().get(i).descending() ? -order : order;
            }
        }
        return 0;
    }
}
