package dev.typer.endpoints.internal.catalog;

import dev.typer.Limits;
import dev.typer.internal.text.JacksonVersions;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import dev.typer.io.Key;
import java.io.Writer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes from a record only what some keys look at, in little memory whatever the record's size. Immutable. */
public final class Projection {
    /** About how many bytes of values a summary may have. */
    private static final int ROOM = 8_192;

    private static final int PER_VALUE = 16;

    private final Set<List<@Nullable String>> paths = new HashSet<>();
    private final Branch root = new Branch();

    /** What is wanted of one value. */
    private static final class Branch {
        /** By name, and under null for the items of an array. */
        final Map<@Nullable String, Branch> below = new HashMap<>();

        boolean whole;
    }

    Projection(Collection<Key> keys) {
        for (Key key : keys) {
            paths.add(key.path());
            Branch at = root;
            for (String step : key.path()) {
                at = at.below.computeIfAbsent(step, absent -> new Branch());
            }
            at.whole = true;
        }
    }

    boolean isEmpty() {
        return paths.isEmpty();
    }

    boolean covers(Projection other) {
        return paths.containsAll(other.paths);
    }

    /** The summary of a record, or null if its values at the keys are too large. */
    public @Nullable JsonNode of(JsonNode record, Limits limits) {
        return read(new TreeParser(record, 0, Trees.DEEPEST), limits);
    }

    /** Like {@link #of}, for the text that a parser is about to read. It stops once it has all that it wants. */
    public @Nullable JsonNode read(JsonParser parser, Limits limits) {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            return null;
        }
        Reader reader = new Reader(parser, limits);
        JsonNode summary = reader.object(root, true);
        return reader.room < 0 ? null : summary;
    }

    /** As a writer, it takes a string piece by piece, and drops what it has no room for. */
    private static final class Reader extends Writer {
        private final JsonParser parser;
        private final Limits limits;
        private final StringBuilder text = new StringBuilder();
        private long room = ROOM;

        Reader(JsonParser parser, Limits limits) {
            this.parser = parser;
            this.limits = limits;
        }

        JsonNode object(Branch branch, boolean isRecord) {
            ObjectNode object = Trees.NODES.objectNode();
            while (room >= 0 && !(isRecord && object.size() == branch.below.size()) && parser.nextName() != null) {
                String name = parser.currentName();
                Branch wanted = branch.whole ? branch : branch.below.get(name);
                parser.nextToken();
                if (wanted == null) {
                    parser.skipChildren();
                } else {
                    room -= branch.whole ? name.length() : 0;
                    object.set(name, value(wanted));
                }
            }
            return object;
        }

        private JsonNode value(Branch branch) {
            room -= PER_VALUE;
            return switch (parser.currentToken()) {
                case START_OBJECT -> object(branch, false);
                case START_ARRAY -> array(branch.whole ? branch : branch.below.get(null));
                case VALUE_STRING -> {
                    text.setLength(0);
                    JacksonVersions.readString(parser, this);
                    yield Trees.NODES.stringNode(text.toString());
                }
                default -> Trees.scalar(parser, limits);
            };
        }

        private JsonNode array(@Nullable Branch items) {
            ArrayNode array = Trees.NODES.arrayNode();
            if (items == null) {
                parser.skipChildren();
                return array;
            }
            while (room >= 0 && parser.nextToken() != JsonToken.END_ARRAY) {
                array.add(value(items));
            }
            return array;
        }

        @Override
        public void write(char[] characters, int offset, int length) {
            room -= length;
            if (room >= 0) {
                text.append(characters, offset, length);
            }
        }

        @Override
        public void write(String string, int offset, int length) {
            room -= length;
            if (room >= 0) {
                text.append(string, offset, offset + length);
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
