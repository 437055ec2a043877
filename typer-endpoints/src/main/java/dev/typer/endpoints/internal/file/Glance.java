package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.internal.text.JsonText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/** Reads a few top-level values of a file and skips the rest, in little memory whatever the file's size. */
final class Glance {
    private Glance() {}

    /** The values of those of the keys that are there. Null if something is wrong, which reading it whole will name. */
    static @Nullable Map<String, ShortValue> at(Path file, Set<String> keys, Limits limits) {
        try (InputStream in = Disk.open(file);
                JsonParser parser = JsonText.factory(limits).createParser(ObjectReadContext.empty(), in)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                return null;
            }
            Map<String, ShortValue> values = new HashMap<>();
            for (String key = parser.nextName(); key != null; key = parser.nextName()) {
                parser.nextToken();
                if (!keys.contains(key)) {
                    parser.skipChildren();
                } else if (values.put(key, ShortValue.read(parser, limits)) == null && values.size() == keys.size()) {
                    break;
                }
            }
            return values;
        } catch (IOException | JacksonException unclear) {
            return null;
        }
    }
}
