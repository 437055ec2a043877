package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.endpoints.internal.catalog.Projection;
import dev.typer.endpoints.internal.storage.Records;
import dev.typer.endpoints.internal.storage.StoredText;
import dev.typer.internal.text.Chunks;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import dev.typer.io.UnreadableRecordException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.databind.JsonNode;

/** A file that holds one JSON object, as it was read. */
final class JsonFile {
    private final Path path;
    private final byte[] bytes;

    private JsonFile(Path path, byte[] bytes) {
        this.path = path;
        this.bytes = bytes;
    }

    /** The size of a file that is small enough to be read. */
    static int size(Path path, Limits limits) {
        long size = path.toFile().length();
        StoredText.requireSize(place(path), size, limits.maxReplyBytes());
        return (int) size;
    }

    /** Reads a file, or returns null if it no longer has that size. */
    static @Nullable JsonFile read(Path path, int size) {
        try (InputStream in = Disk.open(path)) {
            byte[] bytes = new byte[size];
            int filled = 0;
            // The stream would otherwise take a buffer of the whole size outside the heap.
            for (int count = 1; count > 0 && filled < size; filled += count) {
                count = in.readNBytes(bytes, filled, Math.min(size - filled, 1 << 16));
            }
            return filled == size && in.read() < 0 ? new JsonFile(path, bytes) : null;
        } catch (IOException failure) {
            throw cannotRead(path, failure);
        }
    }

    /** What a projection wants of a file. Null if that is too much, or if something is wrong, which reading it whole names. */
    static @Nullable JsonNode glance(Path path, Projection projection, Limits limits) {
        try (InputStream in = Disk.open(path);
                JsonParser parser = JsonText.factory(limits).createParser(ObjectReadContext.empty(), in)) {
            return projection.read(parser, limits);
        } catch (IOException | JacksonException | MalformedJsonException unclear) {
            return null;
        }
    }

    static Chunks encode(JsonNode object, Limits limits) {
        return TreeWriter.indentedUtf8(object, Records.atMost(Math.min(limits.maxReplyBytes(), StoredText.LARGEST)));
    }

    /** The checksum of a file as it is now. */
    static long checksum(Path path) {
        try (CheckedInputStream in = new CheckedInputStream(Disk.open(path), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        } catch (IOException failure) {
            throw cannotRead(path, failure);
        }
    }

    long checksum() {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return checksum.getValue();
    }

    long weight(Limits limits) {
        return StoredText.weigh(place(path), bytes, limits);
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
            throw JsonText.isBeyondLimit(failure)
                    ? StoredText.tooLarge(place(path), failure.getMessage(), failure)
                    : damaged(path, failure.getMessage(), failure);
        }
        if (!object.isObject()) {
            throw damaged(path, "It must hold a JSON object", null);
        }
        return object;
    }

    static UnreadableRecordException damaged(Path path, String reason, @Nullable Throwable cause) {
        return new UnreadableRecordException(
                place(path) + " is damaged, and is left as it is until you repair it. " + reason, false, cause);
    }

    /** This may pass, as when there are too many open files, so it says nothing about the record. */
    private static EndpointException cannotRead(Path path, IOException failure) {
        return new EndpointException(place(path) + " cannot be read: " + failure.getMessage(), failure);
    }

    private static String place(Path path) {
        return "The file " + path;
    }
}
