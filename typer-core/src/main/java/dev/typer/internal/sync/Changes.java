package dev.typer.internal.sync;

import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.MapAttribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Variants;
import dev.typer.internal.patch.Shapes;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Works out the bodies of writes from a model's JSON and the JSON that its endpoint last had. */
final class Changes {
    private Changes() {}

    /**
     * The top-level attributes that differ, each whole. Nested attributes that went missing are named as null, so that
     * the result is the same whether the endpoint replaces an attribute or merges into it.
     *
     *
     */
    static ObjectNode between(Schema schema, JsonNode former, JsonNode present, Config config) {
        ObjectNode changes = Trees.NODES.objectNode();
        JsonNode explicit = present.deepCopy();
        visit(schema, former, explicit, config, (attribute, key, before, object) -> {
            if (!object.has(key)) {
                object.putNull(key);
            }
        });
        omitUnseenSecrets(schema, former, explicit, config);
        explicit.forEachEntry((key, value) -> {
            if (!present.path(key).equals(former.path(key))) {
                changes.set(key, value);
            }
        });
        return changes;
    }

    /** Whether a key has left a map of models, or a model's extra keys. A server that merges a patch into the record would keep that key. */
    static boolean removesKeys(Schema schema, JsonNode former, JsonNode present, Config config) {
        AtomicBoolean found = new AtomicBoolean();
        visit(schema, former, present, config, new Visitor() {
            @Override
            public void visit(@Nullable Attribute attribute, String key, JsonNode before, ObjectNode object) {
                if (attribute instanceof MapAttribute
                        && !before.propertyNames().stream().allMatch(object.path(key)::has)) {
                    found.set(true);
                }
            }

            @Override
            public void extraKeyLeft() {
                found.set(true);
            }
        });
        return found.get();
    }

    /** Leaves out the secrets that are still blank. A server does not show them, and keeps those that a write lacks. */
    static void omitUnseenSecrets(Schema schema, JsonNode former, JsonNode present, Config config) {
        visit(schema, former, present, config, (attribute, key, before, object) -> {
            boolean blank =
                    before.isNull() || (before.isString() && before.asString().isEmpty());
            boolean secret = attribute != null
                    && attribute.spec.secret
                    && !attribute.spec.hasDefault()
                    && !attribute.type.isPrimitive();
            if (secret && blank && before.equals(object.get(key))) {
                object.remove(key);
            }
        });
    }

    private interface Visitor {
        void visit(@Nullable Attribute attribute, String key, JsonNode before, ObjectNode present);

        default void extraKeyLeft() {}
    }

    /** Visits the former keys of each model that is in both states, apart from its unknown keys. */
    private static void visit(Schema declared, JsonNode former, JsonNode present, Config config, Visitor visitor) {
        if (former.isArray() && present.isArray()) {
            ItemKeys keys = new ItemKeys(declared, former, config);
            keys.of(present).forEach((key, item) -> {
                JsonNode before = keys.before.get(key);
                if (before != null) {
                    visit(declared, before, item, config, visitor);
                }
            });
        } else if (present instanceof ObjectNode object
                && Variants.named(declared, former) == Variants.named(declared, present)) {
            Schema schema = Variants.named(declared, present);
            Layout layout = schema.layout(config);
            former.forEachEntry((key, before) -> {
                NodeAttribute nested = Shapes.nested(layout, key);
                if (nested instanceof MapAttribute) {
                    before.forEachEntry((name, item) ->
                            visit(nested.target(), item, object.path(key).path(name), config, visitor));
                } else if (nested != null) {
                    visit(nested.target(), before, object.path(key), config, visitor);
                }
                if (layout.find(key) != null || schema.serializer != null) {
                    visitor.visit(layout.find(key), key, before, object);
                } else if (schema.extraKeys != null && !object.has(key)) {
                    visitor.extraKeyLeft();
                }
            });
        }
    }
}
