package dev.typer.io;

import dev.typer.internal.text.TimeValues;
import dev.typer.internal.text.Trees;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A place in a record that a query looks at, and how the values there compare. Typer makes keys from a model's
 * attributes; you meet them when you write an {@link IOEndpoint} that {@linkplain IOEndpoint#supports supports}
 * conditions.
 *
 * @param path the JSON names that lead from the record to the value. A null stands for each item of an array, so the
 *     members of the list {@code tags} are at {@code ["tags", null]}
 * @param type how the values compare
 * @since 0.2.0
 */
public record Key(List<@Nullable String> path, Type type) {
    /** How values compare. A value that is not of the type sorts as null does, and is in no range. */
    public enum Type {
        /** Any JSON: null or absent, false, true, numbers, text, and then arrays and objects, which all tie. */
        ANY,
        /** Text, by Unicode code point. */
        TEXT,
        /** Numbers, by value. */
        NUMBER,
        /** ISO 8601 dates and times, or milliseconds since 1970, in time order. Text with no offset is in UTC. */
        TIME,
        /** ISO 8601 durations, by length. */
        DURATION
    }

    /**
     * Copies the path.
     *
     * @throws IllegalArgumentException if the path does not start with a name
     */
    public Key {
        path = Collections.unmodifiableList(new ArrayList<>(path));
        Objects.requireNonNull(type, "type");
        if (path.isEmpty() || path.get(0) == null) {
            throw new IllegalArgumentException("The path of a key must start with a name");
        }
    }

    /** The key with that path, for values of {@link Type#ANY any} type. */
    public static Key of(@Nullable String... path) {
        return new Key(Arrays.asList(path), Type.ANY);
    }

    /** Whether the path goes through an array, so that a record can have any number of values there. */
    public boolean isMultiple() {
        return path.contains(null);
    }

    /** The values that a record has at this key. An absent one is a missing node; an absent array has no items. */
    public List<JsonNode> valuesIn(JsonNode record) {
        List<JsonNode> values = new ArrayList<>(1);
        collect(record, 0, values);
        return values;
    }

    private void collect(JsonNode node, int depth, List<JsonNode> values) {
        if (depth == path.size()) {
            values.add(node);
            return;
        }
        String name = path.get(depth);
        if (name != null) {
            collect(node.path(name), depth + 1, values);
        } else if (node.isArray()) {
            node.forEach(item -> collect(item, depth + 1, values));
        }
    }

    /**
     * What a value counts as in a sort or a range: its milliseconds for a time or a duration, a null node if it is not of
     * the type, and otherwise the value itself.
     */
    public JsonNode comparable(JsonNode value) {
        boolean asItIs = switch (type) {
            case ANY -> !value.isMissingNode();
            case TEXT -> value.isString();
            case NUMBER, TIME -> value.isNumber();
            case DURATION -> false;
        };
        if (asItIs) {
            return value;
        } else if (!value.isString() || type == Type.NUMBER) {
            return Trees.NODES.nullNode();
        }
        BigDecimal millis =
                type == Type.TIME ? TimeValues.time(value.stringValue()) : TimeValues.duration(value.stringValue());
        return millis == null ? Trees.NODES.nullNode() : Trees.NODES.numberNode(millis);
    }

    /** The names of the path, with dots between them. */
    public String name() {
        return path.stream().filter(Objects::nonNull).collect(Collectors.joining("."));
    }

    /** The path, with {@code []} for the items of an array. */
    @Override
    public String toString() {
        return path.stream()
                .map(name -> name == null ? "[]" : "." + name)
                .collect(Collectors.joining())
                .substring(1);
    }
}
