package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.tree.Nodes;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Decides which type of model a JSON object describes. */
public final class Variants {
    private Variants() {}

    /** The subtype that an object names, or else the declared type. */
    public static Schema named(Schema declared, JsonNode object) {
        Subtypes subtypes = declared.subtypes;
        JsonNode name = subtypes == null ? null : object.get(subtypes.key);
        Schema subtype = subtypes == null
                ? null
                : subtypes.find(declared, name != null && name.isString() ? name.asString() : null);
        return subtype == null ? declared : subtype;
    }

    /** Whether an object names the model's own type, or none. */
    public static boolean namesTypeOf(Model model, JsonNode object) {
        Schema schema = Nodes.schema(model);
        Subtypes subtypes = schema.subtypes;
        JsonNode name = subtypes == null ? null : object.get(subtypes.key);
        return subtypes == null
                || name == null
                || name.isPojo()
                || (name.isString() && subtypes.find(schema, name.asString()) == schema);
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
        JsonNode name = object.get(subtypes.key);
        Schema subtype = name != null && !name.isString()
                ? null
                : subtypes.find(declared, name == null ? null : name.asString());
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
