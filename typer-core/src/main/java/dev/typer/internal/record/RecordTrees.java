package dev.typer.internal.record;

import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Writing;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Chunks;
import dev.typer.internal.text.FrugalParser;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Trees;
import dev.typer.internal.text.Weight;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** A model's JSON, made of a stored record's own nodes wherever they are the same. A large record is so held once. */
final class RecordTrees {

    /** The heaviest record that a write has room for when it has the heap to itself. */
    private static final long HEAVIEST = Runtime.getRuntime().maxMemory() / 4;

    private RecordTrees() {}

    static JsonNode of(Model model, Mode mode, JsonNode stored) {
        Config config = mode.config(model);
        Limits limits = config.limits;
        Chunks text = new Chunks();
        JsonFactory factory = JsonText.factory(limits);
        try (JsonGenerator out = factory.createGenerator(ObjectWriteContext.empty(), text)) {
            new Writing(out, config, mode).node(model);
        }
        requireRoom(text.weight(), limits);
        try (JsonParser parser =
                FrugalParser.ifLarge(factory.createParser(ObjectReadContext.empty(), text.drain()), text.size())) {
            parser.nextToken();
            return read(parser, stored, limits);
        }
    }

    /** Defaults can make a record many times heavier than the body that it came from. */
    private static void requireRoom(Weight weight, Limits limits) {
        if (weight.tokens() > limits.maxTokens()) {
            throw new RecordTooHeavyException();
        }
        requireRoom(weight.total());
    }

    /** Makes room to write a record of that weight, or refuses. */
    static void requireRoom(long weight) {
        if (weight > HEAVIEST) {
            throw new RecordTooHeavyException();
        }
        Allowance.current().requireRecord(weight);
    }

    private static JsonNode read(JsonParser parser, JsonNode stored, Limits limits) {
        return switch (parser.currentToken()) {
            case START_OBJECT -> object(parser, stored, limits);
            case START_ARRAY -> array(parser, stored, limits);
            default -> {
                JsonNode value = Trees.read(parser, limits, null);
                yield value.getNodeType() == stored.getNodeType()
                                && value.asString().equals(stored.asString())
                        ? stored
                        : value;
            }
        };
    }

    @SuppressWarnings("ReferenceEquality")
    private static JsonNode object(JsonParser parser, JsonNode stored, Limits limits) {
        ObjectNode object = Trees.NODES.objectNode();
        boolean same = stored.isObject();
        for (String key = parser.nextName(); key != null; key = parser.nextName()) {
            parser.nextToken();
            JsonNode value = read(parser, stored.path(key), limits);
            same &= value == stored.get(key);
            object.set(key, value);
        }
        return same && object.size() == stored.size() ? stored : object;
    }

    @SuppressWarnings("ReferenceEquality")
    private static JsonNode array(JsonParser parser, JsonNode stored, Limits limits) {
        ArrayNode array = Trees.NODES.arrayNode();
        boolean same = stored.isArray();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            JsonNode value = read(parser, stored.path(array.size()), limits);
            same &= value == stored.get(array.size());
            array.add(value);
        }
        return same && array.size() == stored.size() ? stored : array;
    }
}
