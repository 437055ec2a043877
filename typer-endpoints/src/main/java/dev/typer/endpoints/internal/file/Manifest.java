package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;

/** The file {@code typer.json}: the directory's format version, and the highest id that may have been deleted. */
final class Manifest {
    private static final int FORMAT = 1;
    private static final int SECTOR_BYTES = 512;

    private final Path file;
    private long lastId;

    private Manifest(Path file) {
        this.file = file;
    }

    /** Reads the manifest, or writes one if the directory has never had records. */
    static Manifest open(Path directory, boolean hadRecords) throws IOException {
        Manifest manifest = new Manifest(directory.resolve("typer.json"));
        if (!Files.notExists(manifest.file)) {
            manifest.load();
        } else if (hadRecords) {
            throw new EndpointException("The file " + manifest.file + " is missing. Restore it, or write "
                    + "{\"format\": 1, \"lastId\": N} into it, where N is the highest id that was ever used");
        } else {
            manifest.save(0);
        }
        return manifest;
    }

    private void load() {
        JsonFile content = null;
        while (content == null) {
            content = JsonFile.read(file, JsonFile.size(file, Limits.defaults()));
        }
        JsonNode manifest = content.parse(Limits.defaults());
        long format = wholeNumber(manifest, "format", 1);
        if (format > FORMAT) {
            throw new EndpointException("The directory " + file.getParent() + " has format version " + format
                    + ", but this Typer reads only version " + FORMAT + "; upgrade Typer");
        }
        lastId = wholeNumber(manifest, "lastId", 0);
    }

    private long wholeNumber(JsonNode manifest, String key, long least) {
        JsonNode value = manifest.path(key);
        if (!value.isIntegralNumber() || !value.canConvertToLong() || value.longValue() < least) {
            throw JsonFile.damaged(file, '"' + key + "\" must be a whole number of at least " + least, null);
        }
        return value.longValue();
    }

    long lastId() {
        return lastId;
    }

    void save(long highestId) throws IOException {
        JsonNode manifest = Trees.NODES.objectNode().put("format", FORMAT).put("lastId", highestId);
        try {
            Disk.write(file, JsonFile.encode(manifest, Limits.defaults()));
        } catch (IOException noRoom) {
            // Deleting is how room is made on a full disk, so it must not need any.
            long size = file.toFile().length();
            if (size == 0 || size > SECTOR_BYTES) {
                throw noRoom;
            }
            String text = TreeWriter.text(manifest);
            String padded = text + " ".repeat((int) Math.max(0, size - text.length()));
            Disk.overwrite(file, padded.getBytes(StandardCharsets.UTF_8));
        }
        lastId = highestId;
    }
}
