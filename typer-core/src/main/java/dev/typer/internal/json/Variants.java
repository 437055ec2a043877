package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Nodes;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Decides which type of model a JSON object describes. */
public final class Variants {
    private Variants() {}

    /** The subtype that an object names, or else the declared type. */
    public static Schema named(Schema declared, JsonNode object) {
        Schema subtype = find(declared, object);
        return subtype == null ? declared : subtype;
    }

    /** Null if the object names no type that will do. The type that it names may have subtypes under another key. */
    private static @Nullable Schema find(Schema declared, JsonNode object) {
        Subtypes subtypes = declared.subtypes;
        Schema subtype = subtypes == null ? declared : subtypes.find(declared, object.path(subtypes.key));
        return subtype != null && hasOtherKey(subtype, declared) ? named(subtype, object) : subtype;
    }

    /** Whether the type keys that a model writes name a type, when its JSON is read as the declared one. */
    public static boolean canRead(Schema declared, Model model) {
        Subtypes own = Nodes.schema(model).subtypes;
        if (declared.subtypes == null || own == null || own.ownKeys.isEmpty()) {
            // A base that has no name may have an attribute for the key.
            return true;
        }
        ObjectNode keys = Trees.NODES.objectNode();
        own.ownKeys.forEach(keys::put);
        return find(declared, keys) != null;
    }

    static boolean hasOtherKey(Schema subtype, Schema base) {
        return subtype.subtypes != null && base.subtypes != null && !subtype.subtypes.key.equals(base.subtypes.key);
    }

    /** Whether an object names the model's own type, or none. */
    public static boolean namesTypeOf(Model model, JsonNode object) {
        Schema schema = Nodes.schema(model);
        Subtypes subtypes = schema.subtypes;
        if (subtypes == null) {
            return true;
        }
        for (Map.Entry<String, String> own : subtypes.ownKeys.entrySet()) {
            JsonNode outer = own.getKey().equals(subtypes.key) ? null : object.get(own.getKey());
            if (outer != null && !outer.isPojo() && !own.getValue().equals(outer.asString(""))) {
                return false;
            }
        }
        JsonNode name = object.get(subtypes.key);
        return name == null || name.isPojo() || subtypes.find(schema, name) == schema;
    }

    /** Runs the type's {@code parse} hook, if it has one; null if that refuses the input. */
    static @Nullable JsonNode parse(Reading in, Schema declared, JsonNode json) {
        UnaryOperator<JsonNode> parser = named(declared, json).parser;
        return parser == null || !in.isJson || json.isPojo() ? json : in.guarded(() -> parser.apply(json.deepCopy()));
    }

    /** The type to read an object as; null after reporting that it names none that will do. */
    static @Nullable Schema choose(Reading in, Schema declared, @Nullable Model current, JsonNode object) {
        Subtypes subtypes = declared.subtypes;
        if (current != null && (subtypes == null || namesTypeOf(current, object))) {
            return Nodes.schema(current);
        } else if (subtypes == null) {
            return declared;
        }
        Schema subtype = find(declared, object);
        if (current != null && current == in.root) {
            in.reject(
                    Pointers.child("", subtypes.key), "cannot change from " + subtypes.ownName + "; make a new model");
            return null;
        } else if (subtype == null) {
            in.reject(
                    Pointers.child("", subtypes.key),
                    "must be one of " + String.join(", ", subtypes.named().keySet()));
        }
        return subtype;
    }
}
