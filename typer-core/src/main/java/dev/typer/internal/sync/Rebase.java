package dev.typer.internal.sync;

import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Variants;
import dev.typer.internal.patch.Shapes;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** A three-way merge of a model's JSON, in which local edits win. */
final class Rebase {
    private final Config config;
    private boolean conflict;

    private Rebase(Config config) {
        this.config = config;
    }

    /** {@code ownWrite} says that {@code remote} answers the model's own write, so nobody else's edit is in play. */
    static JsonNode of(Schema schema, JsonNode base, JsonNode local, JsonNode remote, Config config, boolean ownWrite) {
        Rebase rebase = new Rebase(config);
        JsonNode merged = rebase.merge(schema, base, local, remote);
        if (rebase.conflict && !ownWrite && schema.version != null && merged instanceof ObjectNode object) {
            // With the old version, saving the local edit fails instead of silently replacing the other one.
            object.remove(schema.layout(config).name(schema.version));
        }
        return merged;
    }

    private JsonNode merge(@Nullable Schema schema, JsonNode base, JsonNode local, JsonNode remote) {
        if (base.equals(local) || local.equals(remote)) {
            return remote;
        } else if (base.equals(remote)) {
            return local;
        } else if (schema != null && base.isArray() && local.isArray() && remote.isArray()) {
            return items(schema, base, local, remote);
        } else if (schema == null
                || !base.isObject()
                || !local.isObject()
                || !remote.isObject()
                || Variants.named(schema, local) != Variants.named(schema, remote)) {
            conflict = true;
            return local;
        }
        Layout layout = Variants.named(schema, local).layout(config);
        Set<String> keys = new LinkedHashSet<>(local.propertyNames());
        keys.addAll(remote.propertyNames());
        ObjectNode merged = Trees.NODES.objectNode();
        for (String key : keys) {
            NodeAttribute nested = Shapes.nested(layout, key);
            JsonNode value =
                    merge(nested == null ? null : nested.target(), base.path(key), local.path(key), remote.path(key));
            merged.set(key, value.isMissingNode() ? Trees.NODES.nullNode() : value);
        }
        return merged;
    }

    private JsonNode items(Schema schema, JsonNode base, JsonNode local, JsonNode remote) {
        Map<Object, JsonNode> before = byKey(schema, base);
        Map<Object, JsonNode> mine = byKey(schema, local);
        Map<Object, JsonNode> theirs = byKey(schema, remote);
        ArrayNode merged = Trees.NODES.arrayNode();
        if (before.size() < base.size() || mine.size() < local.size() || theirs.size() < remote.size()) {
            return byPosition(schema, base, local, remote);
        }
        boolean rearranged = !List.copyOf(before.keySet()).equals(List.copyOf(mine.keySet()));
        Set<Object> order = new LinkedHashSet<>((rearranged ? mine : theirs).keySet());
        order.addAll((rearranged ? theirs : mine).keySet());
        MissingNode absent = MissingNode.getInstance();
        for (Object key : order) {
            JsonNode item = merge(
                    schema,
                    before.getOrDefault(key, absent),
                    mine.getOrDefault(key, absent),
                    theirs.getOrDefault(key, absent));
            if (!item.isMissingNode()) {
                merged.add(item);
            }
        }
        return merged;
    }

    /** Where ids are missing, only lists in which nothing came, went or moved can be merged. */
    private JsonNode byPosition(Schema schema, JsonNode base, JsonNode local, JsonNode remote) {
        boolean aligned = base.size() == local.size() && base.size() == remote.size();
        for (int i = 0; aligned && i < base.size(); i++) {
            Object key = Shapes.keyOf(schema, base.get(i), config);
            aligned = Objects.equals(key, Shapes.keyOf(schema, local.get(i), config))
                    && (key == null || key.equals(Shapes.keyOf(schema, remote.get(i), config)));
        }
        conflict |= !aligned;
        ArrayNode merged = Trees.NODES.arrayNode();
        for (int i = 0; aligned && i < base.size(); i++) {
            merged.add(merge(schema, base.get(i), local.get(i), remote.get(i)));
        }
        return aligned ? merged : local;
    }

    private Map<Object, JsonNode> byKey(Schema schema, JsonNode array) {
        Map<Object, JsonNode> items = new LinkedHashMap<>();
        for (JsonNode item : array) {
            Object key = Shapes.keyOf(schema, item, config);
            if (key != null) {
                items.put(key, item);
            }
        }
        return items;
    }
}
