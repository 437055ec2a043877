package dev.typer.internal.sync;

import dev.typer.internal.attribute.MapAttribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Variants;
import dev.typer.internal.patch.Shapes;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** A three-way merge of a model's JSON, in which local edits win. */
final class Rebase {
    /** Stands in for version 0, with which a write would be unconditional. No record has it. */
    private static final int STALE_VERSION = -1;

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
            String key = schema.layout(config).name(schema.version);
            if (local.path(key).asLong(0) == 0 && remote.path(key).asLong(0) != 0) {
                object.put(key, STALE_VERSION);
            } else {
                object.remove(key);
            }
        }
        return merged;
    }

    private JsonNode merge(@Nullable Schema schema, JsonNode base, JsonNode local, JsonNode remote) {
        return merge(schema, false, base, local, remote);
    }

    /** {@code opaque} says that a hook shaped this JSON, so that any object in it may hold attributes. */
    private JsonNode merge(@Nullable Schema schema, boolean opaque, JsonNode base, JsonNode local, JsonNode remote) {
        if (base.equals(local) || local.equals(remote)) {
            return remote;
        } else if (base.equals(remote)) {
            return local;
        } else if (schema != null && base.isArray() && local.isArray() && remote.isArray()) {
            return items(schema, base, local, remote);
        } else if (base.isObject() && local.isObject() && remote.isObject()) {
            Schema type = schema == null ? null : Variants.named(schema, local);
            if (schema == null ? opaque : type == Variants.named(schema, remote) && isSame(schema, local, base)) {
                return attributes(type, base, local, remote);
            }
        }
        conflict = true;
        return local;
    }

    /** False if the model was replaced by another, to which the endpoint's changes do not belong. */
    private boolean isSame(Schema schema, JsonNode local, JsonNode base) {
        Object former = Shapes.keyOf(schema, base, config);
        return Variants.named(schema, local) == Variants.named(schema, base)
                && (former == null || former.equals(Shapes.keyOf(schema, local, config)));
    }

    private JsonNode attributes(@Nullable Schema type, JsonNode base, JsonNode local, JsonNode remote) {
        Set<String> keys = new LinkedHashSet<>(local.propertyNames());
        keys.addAll(remote.propertyNames());
        boolean opaque = type == null || type.serializer != null;
        ObjectNode merged = Trees.NODES.objectNode();
        for (String key : keys) {
            NodeAttribute nested = type == null ? null : Shapes.nested(type.layout(config), key);
            JsonNode value = nested instanceof MapAttribute
                    ? entries(nested.target(), base.path(key), local.path(key), remote.path(key))
                    : merge(
                            nested == null ? null : nested.target(),
                            opaque,
                            base.path(key),
                            local.path(key),
                            remote.path(key));
            if (!value.isMissingNode()) {
                merged.set(key, value);
            } else if (type == null || type.serializer != null || type.parser != null) {
                // Behind a hook, the reader cannot tell that an absent attribute has become null.
                merged.putNull(key);
            }
        }
        return merged;
    }

    private JsonNode entries(Schema schema, JsonNode base, JsonNode local, JsonNode remote) {
        if (!base.isObject() || !local.isObject() || !remote.isObject()) {
            return merge(null, base, local, remote);
        }
        Set<String> keys = new LinkedHashSet<>(remote.propertyNames());
        keys.addAll(local.propertyNames());
        ObjectNode merged = Trees.NODES.objectNode();
        for (String key : keys) {
            JsonNode entry = merge(schema, base.path(key), local.path(key), remote.path(key));
            if (!entry.isMissingNode()) {
                merged.set(key, entry);
            }
        }
        return merged;
    }

    private JsonNode items(Schema schema, JsonNode base, JsonNode local, JsonNode remote) {
        ItemKeys keys = new ItemKeys(schema, base, config);
        Map<Object, JsonNode> before = keys.before;
        Map<Object, JsonNode> mine = keys.of(local);
        Map<Object, JsonNode> theirs = keys.of(remote);
        if (keys.isAmbiguous(mine, theirs)) {
            conflict = true;
            return local;
        }
        boolean rearranged = !List.copyOf(before.keySet()).equals(List.copyOf(mine.keySet()));
        Set<Object> order = new LinkedHashSet<>((rearranged ? mine : theirs).keySet());
        order.addAll((rearranged ? theirs : mine).keySet());
        MissingNode absent = MissingNode.getInstance();
        ArrayNode merged = Trees.NODES.arrayNode();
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
}
