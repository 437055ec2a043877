package dev.typer.internal.cast;

import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.Embedded;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/** Any JSON, held as scalars and unmodifiable lists and maps. Another object given in code keeps its class. */
final class UntypedCast implements Cast {
    /** Set once code has given a mutable value, such as a {@code Date}. Until then nothing needs copying on its way out. */
    private volatile boolean holdsMutable;

    @Override
    public Object read(Source in, @Nullable Object current) {
        Object value = next(in);
        return value == null
                ? in.expected("a finite number")
                : same(current, value) ? Objects.requireNonNull(current) : value;
    }

    private @Nullable Object next(Source in) {
        JsonParser parser = in.parser;
        if (!parser.currentToken().isStructStart()) {
            return plain(Trees.scalar(parser, in.config.limits), 1);
        }
        Trees.requireDepth(TreeParser.depthOf(parser), in.config.limits);
        if (parser.currentToken() == JsonToken.START_ARRAY) {
            ArrayList<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(next(in));
            }
            items.trimToSize();
            return items.isEmpty() ? Collections.emptyList() : Collections.unmodifiableList(items);
        }
        Map<String, @Nullable Object> entries = new LinkedHashMap<>(4);
        for (String key = Bounds.nextKey(parser); key != null; key = Bounds.nextKey(parser)) {
            if (entries.containsKey(key)) {
                in.repeatedKey();
            }
            parser.nextToken();
            entries.put(key, next(in));
        }
        return entries.isEmpty() ? Collections.emptyMap() : Collections.unmodifiableMap(entries);
    }

    /** A long given in code comes back from JSON as an int, and that is no change. */
    private static boolean same(@Nullable Object held, @Nullable Object read) {
        if (held instanceof Number a && read instanceof Number b) {
            return a.equals(b) || a.toString().equals(b.toString());
        } else if (held instanceof List<?> a && read instanceof List<?> b) {
            boolean same = a.size() == b.size();
            for (int i = 0; same && i < a.size(); i++) {
                same = same(a.get(i), b.get(i));
            }
            return same;
        } else if (held instanceof Map<?, ?> a && read instanceof Map<?, ?> b) {
            boolean same = a.keySet().equals(b.keySet());
            for (Map.Entry<?, ?> entry : a.entrySet()) {
                same = same && same(entry.getValue(), b.get(entry.getKey()));
            }
            return same;
        }
        return Objects.equals(held, read);
    }

    private @Nullable Object plain(@Nullable Object value, int depth) {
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
        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (value != null && value.getClass().isArray()) {
            return plain(ArrayCast.itemsOf(value), depth);
        } else if (value instanceof POJONode object) {
            return plain(object.getPojo(), depth + 1);
        } else if (value instanceof JsonNode node) {
            return scalar(node);
        }
        return value instanceof CharSequence ? value.toString() : value == null ? null : isolated(value);
    }

    private Object isolated(Object value) {
        if (value instanceof Enum<?> || value instanceof Embedded || Casts.scalar(value.getClass()) != null) {
            return value;
        }
        Cast own = OpenTypeCast.castOf(value);
        Object copy = own.adopt(value);
        if (own.copiesOnRead()) {
            holdsMutable = true;
        }
        return copy;
    }

    private Object entries(Set<? extends Map.Entry<?, ?>> entries, int depth) {
        Map<String, @Nullable Object> copy = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : entries) {
            copy.put(Trees.key(entry.getKey()), plain(entry.getValue(), depth + 1));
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
    public boolean copiesOnRead() {
        return holdsMutable;
    }

    @Override
    public boolean holdsObjects() {
        return true;
    }

    @Override
    public boolean fits(Object value) {
        return true;
    }
}
