package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Draft;
import dev.typer.internal.json.Variants;
import dev.typer.internal.patch.Shapes;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Readies a reply to be read: ties its items to the live ones that have no id, which would otherwise be replaced. */
final class Pairing implements Draft {
    private final IdentityHashMap<JsonNode, Model> origins = new IdentityHashMap<>();
    private final Config config;

    /** Whether the reply answers a write, so that its items stand where the model's do and it may be partial. */
    private final boolean echo;

    Pairing(Config config, boolean echo) {
        this.config = config;
        this.echo = echo;
    }

    boolean isEmpty() {
        return origins.isEmpty();
    }

    void pair(Model model, JsonNode json) {
        Schema schema = Nodes.schema(model);
        if (!(json instanceof ObjectNode object) || schema.parser != null || !Variants.namesTypeOf(model, json)) {
            return;
        }
        Layout layout = schema.layout(config);
        for (Attribute attribute : layout.written) {
            String key = layout.name(attribute);
            Object raw = attribute.owns() || attribute.spec.omitNull ? attribute.raw(model) : null;
            if (!object.has(key)) {
                if (!echo
                        && raw != null
                        && attribute.spec.omitNull
                        && !attribute.spec.id
                        && attribute.isNullable()
                        && !attribute.spec.secret) {
                    object.putNull(key);
                }
            } else if (Shapes.nested(layout, key) != null && raw instanceof Model nested) {
                pair(nested, object.get(key));
            } else if (Shapes.nested(layout, key) != null
                    && raw instanceof ListNode list
                    && object.get(key).isArray()) {
                pair(Nodes.items(list), object.get(key));
            }
        }
    }

    private void pair(Items items, JsonNode array) {
        Map<JsonNode, Deque<Model>> drafts = new HashMap<>();
        boolean inPlace = echo && array.size() == items.size();
        for (int i = 0; items.membership.owns() && !inPlace && i < items.size(); i++) {
            if (items.keyOf(items.get(i)) == null) {
                Model draft = (Model) items.get(i);
                drafts.computeIfAbsent(draft.toJsonNode(), json -> new ArrayDeque<>())
                        .add(draft);
            }
        }
        for (int i = 0; items.membership.owns() && i < array.size(); i++) {
            JsonNode item = array.get(i);
            Object key = Shapes.keyOf(items.schema(), item, config);
            Model known = key == null ? null : (Model) items.find(key);
            if (known == null && item.isObject()) {
                known = inPlace && items.keyOf(items.get(i)) == null
                        ? (Model) items.get(i)
                        : drafts.isEmpty()
                                ? null
                                : drafts.getOrDefault(item, new ArrayDeque<>(0)).poll();
                if (known != null) {
                    origins.put(item, known);
                }
            }
            if (known != null) {
                pair(known, item);
            }
        }
    }

    @Override
    public boolean isUntouched(JsonNode part) {
        return false;
    }

    @Override
    public @Nullable Model origin(JsonNode part) {
        return origins.get(part);
    }

    @Override
    public JsonNode plain(JsonNode part) {
        return part;
    }
}
