package dev.typer.endpoints.internal.storage;

import dev.typer.Limits;
import dev.typer.internal.text.Trees;
import dev.typer.io.Comparison;
import dev.typer.io.IOContext;
import dev.typer.io.IOContext.IdKind;
import dev.typer.io.Key;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.function.LongSupplier;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Which ids a record may have, and how new ones are made. */
public final class Ids {
    /** Short enough for an entry of a PostgreSQL index, and for a notification. */
    private static final int MAX_LENGTH = 500;

    /** Longer numbers do not move the counter, so no chosen id can exhaust it. */
    private static final Pattern COUNTED = Pattern.compile("[1-9][0-9]{0,17}");

    private Ids() {}

    /** The counter's value that an id stands for, if any. */
    public static OptionalLong number(String id) {
        return COUNTED.matcher(id).matches() ? OptionalLong.of(Long.parseLong(id)) : OptionalLong.empty();
    }

    /** The only ids that a record which passes the comparison can have; empty if the comparison does not say. */
    public static Optional<List<String>> named(Comparison comparison, IOContext context) {
        Key key = comparison.key();
        boolean namesIds = comparison.operator() == Comparison.Operator.IN
                && key.path().equals(List.of(context.idKey()))
                && key.type() != Key.Type.TIME
                && key.type() != Key.Type.DURATION
                && comparison.values().stream().allMatch(id -> id.isString() || id.isIntegralNumber());
        return namesIds
                ? Optional.of(comparison.values().stream()
                        .map(JsonNode::asString)
                        .filter(Ids::isPossible)
                        .toList())
                : Optional.empty();
    }

    static boolean isPossible(String id) {
        return !id.isEmpty() && id.length() <= MAX_LENGTH && Records.isPortable(id);
    }

    /** The text of an id that a caller chose. */
    static String text(JsonNode id, IOContext context) {
        if (!id.isString() && !id.isIntegralNumber()) {
            throw Records.refusal(List.of(context.idKey()), "an id must be text or a whole number");
        }
        if (!isPossible(id.asString())) {
            throw Records.refusal(
                    List.of(context.idKey()),
                    "an id must have 1 to " + MAX_LENGTH + " characters, with no U+0000 and no lone surrogate");
        }
        return id.asString();
    }

    static JsonNode generate(IdKind kind, LongSupplier counter) {
        return node(kind == IdKind.UUID ? UUID.randomUUID().toString() : Long.toString(counter.getAsLong()), kind);
    }

    static JsonNode node(String id, IdKind kind) {
        OptionalLong number = kind == IdKind.NUMBER || kind == IdKind.ANY ? number(id) : OptionalLong.empty();
        return number.isPresent() ? Trees.of(number.getAsLong(), Limits.defaults()) : Trees.NODES.stringNode(id);
    }
}
