package dev.typer.internal.record;

import dev.typer.internal.config.Config;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import java.util.List;
import java.util.function.UnaryOperator;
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
        if (!(reply instanceof ObjectNode) || !hasKept(former, wanted, reply)) {
            return reply;
        }
        ObjectNode cleared = (ObjectNode) reply.deepCopy();
        clear(former, wanted, cleared);
        // Each attribute goes whole, in case the server merges only at the top level.
        ObjectNode changes = cleared.deepCopy();
        changes.properties()
                .removeIf(member -> member.getValue().equals(reply.get(member.getKey()))
                        && !member.getKey().equals(context.versionKey()));
        try {
            JsonNode second = patch.apply(changes);
            return second.has(context.idKey()) ? second : withoutNulls(cleared, reply, second, context);
        } catch (EndpointException refused) {
            // The write itself was carried out, so its caller must get the reply.
            Config.warn("The server kept keys that were removed from record "
                    + Texts.quote(String.valueOf(context.idOf(reply))) + ": " + refused.getMessage());
            return reply;
        }
    }

    /** What the record is after a patch whose reply did not show it. */
    private static JsonNode withoutNulls(ObjectNode cleared, JsonNode first, JsonNode second, IOContext context) {
        dropCleared(cleared, first);
        String key = context.versionKey();
        if (key != null && context.versionOf(first) != 0) {
            cleared.set(
                    key, Trees.of(Math.max(context.versionOf(second), context.versionOf(first) + 1), context.limits()));
        }
        return cleared;
    }

    private static void dropCleared(JsonNode cleared, JsonNode before) {
        if (cleared instanceof ObjectNode object) {
            object.properties().removeIf(member -> member.getValue().isNull() && before.hasNonNull(member.getKey()));
            object.forEachEntry((key, value) -> dropCleared(value, before.path(key)));
        }
    }

    private static boolean hasKept(JsonNode former, JsonNode wanted, JsonNode reply) {
        return wanted.isObject()
                && reply.propertyNames().stream()
                        .anyMatch(key -> isKept(former, wanted, reply, key)
                                || hasKept(former.path(key), wanted.path(key), reply.get(key)));
    }

    private static boolean isKept(JsonNode former, JsonNode wanted, JsonNode reply, String key) {
        return former.hasNonNull(key) && !wanted.has(key) && Trees.same(former.get(key), reply.get(key));
    }

    private static void clear(JsonNode former, JsonNode wanted, JsonNode reply) {
        if (wanted.isObject() && reply instanceof ObjectNode object) {
            for (String key : List.copyOf(object.propertyNames())) {
                if (isKept(former, wanted, object, key)) {
                    object.putNull(key);
                } else {
                    clear(former.path(key), wanted.path(key), object.get(key));
                }
            }
        }
    }
}
