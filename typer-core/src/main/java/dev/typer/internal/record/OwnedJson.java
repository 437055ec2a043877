package dev.typer.internal.record;

import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.MapAttribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Variants;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.text.Pointers;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The stored JSON of one model: a record, or an object that is nested in one.
 *
 * @param container the array or the map that it is an item of, or null
 * @param step its index or key there
 */
record OwnedJson(
        Schema declared,
        ObjectNode json,
        @Nullable OwnedJson parent,
        String key,
        @Nullable JsonNode container,
        String step) {

    /** Visits a record and the models in it. A visitor may change an object, and what is then inside it is visited next. */
    static void forEach(Schema declared, JsonNode record, Config config, Consumer<OwnedJson> visitor) {
        if (record instanceof ObjectNode object) {
            new OwnedJson(declared, object, null, "", null, "").visit(config, visitor);
        }
    }

    private void visit(Config config, Consumer<OwnedJson> visitor) {
        visitor.accept(this);
        Schema type = type();
        if (type == null) {
            return;
        }
        for (Attribute attribute : type.owners) {
            if (holdsModels(attribute)) {

                for (String name : namesOf(attribute, type, config)) {
                    visit((NodeAttribute) attribute, name, config, visitor);
                }
            }
        }
    }

    private void visit(NodeAttribute attribute, String name, Config config, Consumer<OwnedJson> visitor) {
        Schema target = attribute.target();
        JsonNode value = json.path(name);
        if (attribute instanceof MapAttribute) {
            value.forEachEntry((entry, item) -> {
                if (item instanceof ObjectNode object) {
                    new OwnedJson(target, object, this, name, value, entry).visit(config, visitor);
                }
            });
        } else if (value instanceof ObjectNode object) {
            new OwnedJson(target, object, this, name, null, "").visit(config, visitor);
        } else if (value instanceof ArrayNode items) {
            for (int i = 0; i < items.size(); i++) {
                if (items.get(i) instanceof ObjectNode item) {
                    new OwnedJson(target, item, this, name, items, Integer.toString(i)).visit(config, visitor);
                }
            }
        }
    }

    /** Whether the stored JSON of an attribute is that of a model, or of a list or a map of models. */
    static boolean holdsModels(Attribute attribute) {
        return attribute.owns() && attribute.saved && !attribute.spec.subset;
    }

    /** The keys that a record may have an attribute under. */
    static List<String> namesOf(Attribute attribute, Schema type, Config config) {
        Layout layout = type.layout(config);
        return Stream.concat(Stream.of(layout.name(attribute)), layout.aliases(attribute).stream())
                .toList();
    }

    /** The type that the JSON names now; null if that is a sibling of the declared type, whose rules are other ones. */
    @Nullable
    Schema type() {
        boolean isSibling = declared.subtypes != null && !declared.subtypes.isTop && namesUnknownType();
        return isSibling ? null : Variants.named(declared, json);
    }

    /** Whether the JSON names a type that is neither the declared one nor a subtype of it. */
    boolean namesUnknownType() {
        Subtypes subtypes = declared.subtypes;
        JsonNode name = subtypes == null ? null : json.get(subtypes.key);
        return subtypes != null && name != null && !subtypes.named().containsKey(name.asString(""));
    }

    String pointer() {
        String holder = parent == null ? "" : Pointers.child(parent.pointer(), key);
        return container == null ? holder : Pointers.child(holder, step);
    }

    /** This object or the nearest one around it that is an item of a list or a map; null if there is none. */
    @Nullable
    OwnedJson nearestItem() {
        return container != null ? this : parent == null ? null : parent.nearestItem();
    }
}
