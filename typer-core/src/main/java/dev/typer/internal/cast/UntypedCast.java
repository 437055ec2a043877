package dev.typer.internal.cast;

import dev.typer.internal.text.Embedded;
import dev.typer.internal.text.Trees;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/** Any JSON, held as scalars and unmodifiable lists and maps. Another object given in code is kept as it is. */
final class UntypedCast implements Cast {
    @Override
    public Object read(Source in, @Nullable Object current) {
        JsonNode json = in.tree();
        // A long given in code comes back from JSON as an int, and that is no change.
        boolean unchanged =
                current != null && Trees.of(current, in.config.limits).equals(json);
        return Objects.requireNonNull(unchanged ? current : plain(json, 1));
    }

    private static @Nullable Object plain(@Nullable Object value, int depth) {
        Trees.requireDepth(depth, Trees.DEEPEST);
        if (value instanceof ObjectNode object) {
            return entries(object.properties(), depth);
        } else if (value instanceof Map<?, ?> map) {
            return entries(map.entrySet(), depth);
        } else if (value instanceof ArrayNode || (value instanceof Collection<?> && !(value instanceof Embedded))) {
            List<@Nullable Object> items = new ArrayList<>();
            for (Object item : (Iterable<?>) value) {
                items.add(plain(item, depth + 1));
            }
            return Collections.unmodifiableList(items);
        }
        return value instanceof JsonNode node ? scalar(node) : value;
    }

    private static Object entries(Set<? extends Map.Entry<?, ?>> entries, int depth) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : entries) {
            copy.put(String.valueOf(entry.getKey()), plain(entry.getValue(), depth + 1));
        }
        return Collections.unmodifiableMap(copy);
    }

    static @Nullable Object scalar(JsonNode node) {
        return switch (node.getNodeType()) {
            case STRING, BINARY -> node.asString();
            case NUMBER -> node.numberValue();
            case BOOLEAN -> node.booleanValue();
            case POJO -> ((POJONode) node).getPojo();
            default -> null;
        };
    }

    @Override
    public void write(Object value, Sink out) {
        out.any(value);
    }

    @Override
    public Object adopt(Object value) {
        Object plain = plain(value, 1);
        return plain == null ? Trees.NODES.nullNode() : plain;
    }

    @Override
    public boolean fits(Object value) {
        return true;
    }
}
