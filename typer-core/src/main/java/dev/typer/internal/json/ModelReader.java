package dev.typer.internal.json;

import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.Node;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Numbers;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.sym.PropertyNameMatcher;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/**
 * Reads a JSON object into a model. It streams, unless it needs a key that does not come first: the id that says which
 * model this is, or the name of the subtype. Then that one object is taken as a tree.
 */
public final class ModelReader {
    private ModelReader() {}

    /**
     * Reads the value that the parser is at.
     *
     * @param current the model to update, if it is of the type that the input names
     * @param list finds the model to update by its id
     * @return the updated model or a new one; null after a fault, or if {@code list} refuses the input
     */
    public static @Nullable Model read(
            Reading in, Schema declared, @Nullable Model current, @Nullable ListReader list) {
        ObjectReader outer = in.object;
        ObjectReader object = outer.inner();
        in.object = object;
        Model model = choose(in, declared, current, list);
        if (model != null && object.hasBegun()) {
            for (Attribute attribute = object.next(model); attribute != null; attribute = object.next(model)) {
                if (!attribute.read(in, model)) {
                    object.declined(model, attribute);
                }
            }
            object.finish(model);
        }
        in.object = outer;
        return model;
    }

    /** Finds or makes the model, and begins to read its object unless there is nothing to take from that. */
    private static @Nullable Model choose(
            Reading in, Schema declared, @Nullable Model current, @Nullable ListReader list) {
        JsonParser parser = in.parser;
        Schema schema = current == null || declared.subtypes != null ? declared : Nodes.schema(current);
        if (parser instanceof TreeParser tree) {
            JsonNode here = tree.here();
            parser.skipChildren();
            Draft draft = in.draft;
            Model origin = draft == null ? null : draft.origin(here);
            return draft != null && origin != null && staysItself(in, schema, current, origin, here)
                    ? intoOrigin(in, draft, origin, list, here)
                    : fromTree(in, schema, current, list, here);
        } else if (schema.parser != null || parser.currentToken() != JsonToken.START_OBJECT) {
            return fromTree(in, schema, current, list, in.tree());
        }
        boolean byId = list != null && list.matchesById();
        if (schema.subtypes != null) {
            return byId || current != null
                    ? fromTree(in, schema, current, list, in.tree())
                    : createSubtype(in, schema, schema.subtypes, list);
        } else if (list == null || !byId) {
            return in.object.begin(schema, current, null);
        }
        Layout layout = schema.layout(in.naming);
        int first = parser.nextNameMatch(layout.matcher);
        if (first == PropertyNameMatcher.MATCH_END_OBJECT) {
            return fromTree(in, schema, null, list, Trees.NODES.objectNode());
        }
        JsonToken token = parser.nextToken();
        if (first < 0
                || layout.matched[first] != schema.id
                || !hasPlainId(schema)
                || !token.isScalarValue()
                || token == JsonToken.VALUE_NULL) {
            return fromTree(in, schema, null, list, rest(in));
        }
        Model known = list.claim(schema.ids().key(idAt(parser)));
        if (list.skipsClaimed()) {
            rest(in);
            return known;
        }
        Schema actual = known == null ? schema : Nodes.schema(known);
        return in.object.begin(actual, known, actual.id);
    }

    private static boolean hasPlainId(Schema schema) {
        return schema.id.spec.parse == null
                && schema.id.spec.setHooks.isEmpty()
                && schema.ids().readsJson();
    }

    private static @Nullable Object idAt(JsonParser parser) {
        return switch (parser.currentToken()) {
            case VALUE_NUMBER_INT ->
                parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
                        ? parser.getNumberValue()
                        : Long.valueOf(parser.getLongValue());
            case VALUE_NUMBER_FLOAT -> Numbers.parse(parser.getString(), Limits.defaults());
            default -> parser.getString();
        };
    }

    private static @Nullable Model createSubtype(
            Reading in, Schema base, Subtypes subtypes, @Nullable ListReader list) {
        String key = in.parser.nextName();
        if (key == null) {
            return fromTree(in, base, null, list, Trees.NODES.objectNode());
        }
        boolean named = in.parser.nextToken() == JsonToken.VALUE_STRING && key.equals(subtypes.key);
        Schema subtype = named ? subtypes.find(base, in.parser.getString()) : null;
        return subtype == null || subtype.parser != null || Variants.hasOtherKey(subtype, base)
                ? fromTree(in, base, null, list, rest(in))
                : in.object.begin(subtype, null, subtype.layout(in.naming).find(key));
    }

    /** The object whose first value the parser is at. */
    private static ObjectNode rest(Reading in) {
        ObjectNode object = Trees.NODES.objectNode();
        object.set(in.parser.currentName(), in.tree());
        for (String key = in.parser.nextName(); key != null; key = in.parser.nextName()) {
            if (object.has(key)) {
                in.repeatedKey();
            }
            in.parser.nextToken();
            object.set(key, in.tree());
        }
        return object;
    }

    private static @Nullable Model fromTree(
            Reading in, Schema schema, @Nullable Model current, @Nullable ListReader list, JsonNode given) {
        Draft draft = in.draft;
        Model origin = draft == null ? null : draft.origin(given);
        JsonNode json = given;
        if (draft != null && origin != null) {
            json = draft.plain(given);
        } else if (draft != null && draft.isPatched() && readsWhole(in.config, schema, given)) {
            json = draft.plain(given);
        } else if (given instanceof POJONode object && !(object.getPojo() instanceof Node)) {
            json = Sink.tree(in.config, out -> out.any(object.getPojo()));
        }
        JsonNode parsed = Variants.parse(in, schema, json);
        if (parsed == null) {
            return null;
        } else if (!parsed.isObject()) {
            in.within(parsed, () -> in.expected(parsed.isPojo() ? "a " + schema.name : "an object"));
            return null;
        }
        Model known = list != null && list.matchesById() ? list.claim(keyOf(in.config, schema, parsed), json) : current;
        if (list != null && list.skipsClaimed()) {
            return known;
        }
        Schema actual = Variants.choose(in, schema, known, parsed);
        if (actual == null) {
            // A stored item of an unknown type becomes a leftover, or the model that had its id would be saved over it.
            return list == null || in.isStored() ? null : known;
        }
        return in.object.begin(
                json, parsed, actual, known != null && Nodes.schema(known) == actual ? known : null, false);
    }

    private static boolean staysItself(
            Reading in, Schema schema, @Nullable Model current, Model origin, JsonNode given) {
        return schema.accepts(origin)
                && Variants.namesTypeOf(origin, given)
                && (current != in.root || origin == current);
    }

    /** Whether a parse hook or a look-up by id could meet a model that a patch has moved into the object. */
    private static boolean readsWhole(Config config, Schema schema, JsonNode object) {
        JsonNode id = idIn(config, schema, object);
        return Variants.named(schema, object).parser != null || (id != null && (id.isContainer() || id.isPojo()));
    }

    private static @Nullable JsonNode idIn(Config config, Schema schema, JsonNode object) {
        Layout layout = schema.layout(config);
        JsonNode id = object.get(layout.name(schema.id));
        for (int i = 0; id == null && i < layout.aliases(schema.id).size(); i++) {
            id = object.get(layout.aliases(schema.id).get(i));
        }
        return id;
    }

    private static @Nullable Model intoOrigin(
            Reading in, Draft draft, Model origin, @Nullable ListReader list, JsonNode json) {
        if (list != null && !list.claimModel(origin)) {
            return null;
        } else if (json.isPojo()) {
            return origin;
        }
        JsonNode parsed = draft.attributes(json, part -> Variants.parse(in, Nodes.schema(origin), part));
        if (parsed != null && parsed.isObject()) {
            in.object.begin(json, parsed, Nodes.schema(origin), origin, true);
        }
        return origin;
    }

    /** The key of the id in an object, as it will be once it is parsed, cast and hooked. */
    public static @Nullable Object keyOf(Config config, Schema schema, JsonNode object) {
        JsonNode id = idIn(config, schema, object);
        if (id == null || hasPlainId(schema)) {
            return schema.ids().key(id);
        }
        Reading quiet = Updates.reading(Transaction.current(), config, Mode.LENIENT, id, schema.name);
        Model scratch = Construction.begin(quiet.transaction, schema, config);
        return schema.id.read(quiet, scratch) ? schema.ids().key(schema.id.raw(scratch)) : null;
    }
}
