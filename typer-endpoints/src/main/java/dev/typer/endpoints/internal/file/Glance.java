package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.internal.text.Trees;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a few top-level values of a file and skips the rest, in little memory whatever the file's size. */
final class Glance {
    private static final int LONGEST_STRING = 1 << 15;
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(LONGEST_STRING)
                    .build())
            .build();

    private Glance() {}

    /**
     * An object with the values of those keys. Null if the file has to be read whole instead, because one of the values
     * is large or something is wrong, which that reading will then name.
     */
    static @Nullable JsonNode at(Path file, Set<String> keys, Limits limits) {
        try (InputStream in = Disk.open(file);
                JsonParser parser = FACTORY.createParser(ObjectReadContext.empty(), in)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return null;
            }
            ObjectNode values = Trees.NODES.objectNode();
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                boolean scalar = parser.nextToken().isScalarValue();
                if (!keys.contains(key)) {
                    parser.skipChildren();
                } else if (!scalar || values.replace(key, Trees.scalar(parser, limits)) != null) {
                    return null;
                } else if (values.size() == keys.size()) {
                    break;
                }
            }
            return values;
        } catch (IOException | JacksonException unclear) {
            return null;
        }
    }
}
