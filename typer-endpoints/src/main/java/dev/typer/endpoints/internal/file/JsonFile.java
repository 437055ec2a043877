package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.endpoints.internal.storage.JsonWriting;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A file that holds one JSON object, as it was read. */
final class JsonFile {
    private final Path path;
    private final byte[] bytes;

    private JsonFile(Path path, byte[] bytes) {
        this.path = path;
        this.bytes = bytes;
    }

    static JsonFile read(Path path, Limits limits) {
        try {
            return new JsonFile(path, Disk.read(path, limits));
        } catch (MalformedJsonException tooLarge) {
            throw damaged(path, tooLarge.getMessage(), tooLarge);
        } catch (IOException failure) {
            throw new EndpointException("The file " + path + " cannot be read: " + failure.getMessage(), failure);
        }
    }

    static byte[] encode(JsonNode object) {
        return JsonWriting.indented(object).getBytes(StandardCharsets.UTF_8);
    }

    static EndpointException damaged(Path path, String reason, @Nullable Throwable cause) {
        return new EndpointException(
                "The file " + path + " is damaged, and is left as it is until you repair it. " + reason, cause);
    }

    JsonNode parse(Limits limits) {
        JsonNode object;
        try {
            object = JsonText.read(
                    bytes,
                    null,
                    limits,
                    parser -> Trees.read(parser, limits, () -> {
                        // The next write would drop one of the two values.
                        throw damaged(path, "The key " + Texts.quote(parser.currentName()) + " is repeated", null);
                    }));
        } catch (MalformedJsonException failure) {
            throw damaged(path, failure.getMessage(), failure);
        }
        if (!object.isObject()) {
            throw damaged(path, "It must hold a JSON object", null);
        }
        return object;
    }

    boolean isSameAs(JsonFile other) {
        return Arrays.equals(bytes, other.bytes);
    }
}
