package dev.typer.internal.record;

import dev.typer.internal.config.Config;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A server that merges a body into its record keeps a key that the body merely lacks. It removes one that is set to null. */
public final class KeptKeys {
    private KeptKeys() {}

    /**
     * Sends a patch for the keys that a write removed and that its reply still has.
     *
     * @return the last reply that shows the record
     */
    public static JsonNode remove(
            JsonNode former, JsonNode wanted, JsonNode reply, IOContext context, UnaryOperator<JsonNode> patch) {
        List<JsonPointer> kept = new ArrayList<>();
        find(former, wanted, reply, JsonPointer.empty(), kept);
        if (kept.isEmpty()) {
            return reply;
        }
        // Each attribute goes whole, in case the server merges only at the top level.
        ObjectNode changes = edited(reply, kept, ObjectNode::putNull);
        changes.properties()
                .removeIf(member -> member.getValue().equals(reply.get(member.getKey()))
                        && !member.getKey().equals(context.versionKey()));
        try {
            JsonNode second = patch.apply(changes);
            return second.has(context.idKey())
                    ? second
                    : atNextVersion(edited(reply, kept, ObjectNode::remove), second, context);
        } catch (EndpointException refused) {
            // The write itself was carried out, so its caller must get the reply.
            Config.warn("The server kept keys that were removed from record "
                    + Texts.quote(String.valueOf(context.idOf(reply))) + ": " + refused.getMessage());
            return reply;
        }
    }

    /** For a patch whose reply does not show the record. */
    private static JsonNode atNextVersion(ObjectNode record, JsonNode reply, IOContext context) {
        String key = context.versionKey();
        long version = context.versionOf(record);
        return key == null || version == 0
                ? record
                : record.set(key, Trees.of(Math.max(context.versionOf(reply), version + 1), context.limits()));
    }

    private static void find(
            JsonNode former, JsonNode wanted, JsonNode reply, JsonPointer place, List<JsonPointer> kept) {
        if (wanted.isObject()) {
            reply.forEachEntry((key, value) -> {
                if (former.hasNonNull(key) && !wanted.has(key) && Trees.same(former.get(key), value)) {
                    kept.add(place.appendProperty(key));
                } else if (value.isObject()) {
                    find(former.path(key), wanted.path(key), value, place.appendProperty(key), kept);
                }
            });
        }
    }

    /** A copy of a record, with an edit at each of those places. */
    private static ObjectNode edited(JsonNode record, List<JsonPointer> places, BiConsumer<ObjectNode, String> edit) {
        ObjectNode copy = (ObjectNode) record.deepCopy();
        places.forEach(place ->
                edit.accept((ObjectNode) copy.at(place.head()), place.last().getMatchingProperty()));
        return copy;
    }
}
