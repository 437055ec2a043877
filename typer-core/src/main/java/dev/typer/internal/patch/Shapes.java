package dev.typer.internal.patch;

import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What a type says about its JSON, for code that compares JSON and not models. */
public final class Shapes {
    private Shapes() {}

    /** The attribute under a key, if it holds an owned node that is written in the usual way. */
    public static @Nullable NodeAttribute nested(Layout layout, String key) {
        return layout.find(key) instanceof NodeAttribute attribute
                        && attribute.owns()
                        && attribute.spec.toJson == null
                        && attribute.spec.parse == null
                ? attribute
                : null;
    }

    /** The key of an item of a collection's JSON, which is a model or, in a subset, an id; null if it has none. */
    public static @Nullable Object keyOf(Schema schema, JsonNode item, Config config) {
        return schema.ids().key(item.isObject() ? item.get(schema.layout(config).name(schema.id)) : item);
    }
}
