package dev.typer.endpoints.internal.storage;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.ValidationError;
import dev.typer.internal.record.Versions;
import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import dev.typer.io.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Turns a caller's JSON into the record to store. */
public final class Records {
    private Records() {}

    /**
     * The key of the version, if a record is from before its type had one; otherwise null. Such a record counts as version 1,
     * since at 0 every write that is based on it would be unconditional. Other data under that key is left for a migration step.
     */
    static @Nullable String absentVersionKey(JsonNode record, IOContext context) {
        String key = context.versionKey();
        boolean isOtherData =
                key != null && record.hasNonNull(key) && !record.get(key).isNumber();
        return isOtherData || context.versionOf(record) != 0 ? null : key;
    }

    /** Copies a record, once its text has proved that what is stored can be read again. */
    static ObjectNode checked(@Nullable JsonNode record, Limits limits) {
        if (record == null || !record.isObject()) {
            throw refusal(List.of(), "a record must be a JSON object");
        }
        try {
            visit(record, (path, node) -> {
                Trees.requireDepth(node.isContainer() ? path.size() + 1 : 0, limits);
                if (!isJson(node)) {
                    throw refusal(path, (node.isNumber() ? node.asString() : "a Java object") + " is not JSON");
                }
                for (String key : node.propertyNames()) {
                    String fault = Bounds.faultOf(key);
                    if (fault != null) {
                        throw refusal(path, "the key " + Texts.quote(key) + " " + fault);
                    }
                }
            });
            // As bytes, because the parser of bytes, which reads the files, is the stricter one about keys.
            byte[] text = TreeWriter.utf8(record, atMost(StoredText.LARGEST));
            return (ObjectNode) JsonText.read(text, null, limits, parser -> readBack(record, parser, limits));
        } catch (MalformedJsonException beyondLimit) {
            throw refusal(List.of(), beyondLimit.getMessage());
        }
    }

    /** Reads the text that {@code written} gave, but shares its strings, which are most of a large record. */
    private static JsonNode readBack(JsonNode written, JsonParser parser, Limits limits) {
        if (written.isObject()) {
            ObjectNode object = Trees.NODES.objectNode();
            written.forEachEntry((key, value) -> {
                parser.nextName();
                parser.nextToken();
                object.set(key, readBack(value, parser, limits));
            });
            parser.nextToken();
            return object;
        } else if (written.isArray()) {
            ArrayNode array = Trees.NODES.arrayNode(written.size());
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(readBack(written.get(array.size()), parser, limits));
            }
            return array;
        }
        return written.isString() || written.isInt() ? written : Trees.scalar(parser, limits);
    }

    /** A check of a record's text as it is written, which refuses more than {@code limit} bytes. */
    public static LongConsumer atMost(long limit) {
        return size -> {
            if (size > limit) {
                throw refusal(List.of(), "its text would be larger than the limit of " + limit + " bytes");
            }
        };
    }

    /** The attributes with that id and version. An id that they lack comes first. */
    static ObjectNode stamped(ObjectNode attributes, JsonNode id, long version, IOContext context) {
        ObjectNode record = Trees.NODES.objectNode();
        if (!attributes.has(context.idKey())) {
            record.set(context.idKey(), id);
        }
        record.setAll(attributes).set(context.idKey(), id);
        String versionKey = context.versionKey();
        return versionKey == null ? record : record.set(versionKey, Trees.of(version, context.limits()));
    }

    /** The version that a write names. One that is no number must not pass for an unconditional write. */
    static long namedVersion(JsonNode record, IOContext context) {
        String key = context.versionKey();
        return key == null
                ? 0
                : Versions.named(record.path(key))
                        .orElseThrow(() -> refusal(List.of(key), "a version must be a whole number"));
    }

    /** Whether a node is something that JSON text can express. */
    public static boolean isJson(JsonNode node) {
        return !node.isPojo() && (!(node.isDouble() || node.isFloat()) || Double.isFinite(node.doubleValue()));
    }

    /** Whether text is free of U+0000 and lone surrogates, which not every storage can hold. */
    public static boolean isPortable(String text) {
        return text.indexOf(0) < 0 && Texts.isWellFormed(text);
    }

    /** Shows {@code visitor} every node, parents first, with the keys and indexes that lead to it. */
    public static void visit(JsonNode root, BiConsumer<List<String>, JsonNode> visitor) {
        visit(root, new ArrayList<>(), visitor);
    }

    private static void visit(JsonNode node, List<String> path, BiConsumer<List<String>, JsonNode> visitor) {
        visitor.accept(path, node);
        for (Map.Entry<String, JsonNode> property : node.properties()) {
            path.add(property.getKey());
            visit(property.getValue(), path, visitor);
            path.remove(path.size() - 1);
        }
        for (int index = 0; node.isArray() && index < node.size(); index++) {
            path.add(Integer.toString(index));
            visit(node.get(index), path, visitor);
            path.remove(path.size() - 1);
        }
    }

    /** The failure for a record that cannot be stored because of the value at {@code path}. */
    public static RefusedException refusal(List<String> path, String reason) {
        String pointer = "";
        for (String step : path) {
            pointer = Pointers.child(pointer, step);
        }
        String place = path.isEmpty() ? "" : Texts.printable(pointer) + ": ";
        return new RefusedException(
                "The record cannot be stored: " + place + reason, List.of(new ValidationError(pointer, reason)));
    }
}
