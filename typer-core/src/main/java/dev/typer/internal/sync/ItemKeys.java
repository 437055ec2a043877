package dev.typer.internal.sync;

import dev.typer.internal.config.Config;
import dev.typer.internal.patch.Shapes;
import dev.typer.internal.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/**
 * Says which items of a list's JSON stand for which in an earlier state of it. An item goes by its id, else by its
 * content, else by its place if nothing came, went or moved.
 */
final class ItemKeys {
    final Map<Object, JsonNode> before = new LinkedHashMap<>();

    private final Schema schema;
    private final Config config;
    private final List<Object> places;

    /** The key of an item with no id of its own: its content, and how many equal items came before it. */
    private record Content(JsonNode json, int repeat) {}

    ItemKeys(Schema schema, JsonNode base, Config config) {
        this.schema = schema;
        this.config = config;
        places = ownKeys(base);
        for (int i = 0; i < places.size(); i++) {
            before.put(places.get(i), base.get(i));
        }
    }

    private List<Object> ownKeys(JsonNode array) {
        Map<JsonNode, Integer> repeats = new HashMap<>();
        Set<Object> ids = new HashSet<>();
        List<Object> keys = new ArrayList<>();
        for (JsonNode item : array) {
            Object id = Shapes.keyOf(schema, item, config);
            keys.add(id != null && ids.add(id) ? id : new Content(item, repeats.merge(item, 1, Integer::sum)));
        }
        return keys;
    }

    /** A later state's items, in order. */
    Map<Object, JsonNode> of(JsonNode array) {
        List<Object> keys = ownKeys(array);
        boolean inPlace =
                keys.size() == places.size() && IntStream.range(0, keys.size()).allMatch(i -> staysAt(i, keys.get(i)));
        Map<Object, JsonNode> items = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            items.put(inPlace ? places.get(i) : keys.get(i), array.get(i));
        }
        return items;
    }

    private boolean staysAt(int index, Object key) {
        Object former = places.get(index);
        return former.equals(key)
                || (former instanceof Content content
                        && (!before.containsKey(key) || (key instanceof Content now && now.json.equals(content.json))));
    }

    /** Whether one side lost track of an item that the other changed, so that merging could repeat it. */
    boolean isAmbiguous(Map<Object, JsonNode> mine, Map<Object, JsonNode> theirs) {
        return places.stream()
                .anyMatch(key -> key instanceof Content content
                        && !theirs.containsKey(key)
                        && !content.json.equals(mine.get(key))
                        && !places.containsAll(theirs.keySet()));
    }
}
