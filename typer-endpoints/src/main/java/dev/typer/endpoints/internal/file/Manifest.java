package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import tools.jackson.databind.JsonNode;

/** The file {@code typer.json}: the directory's format version, and the highest id that may have been deleted. */
final class Manifest {
    private static final int FORMAT = 1;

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
        JsonNode manifest = JsonFile.read(file, Limits.defaults()).parse(Limits.defaults());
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
        Disk.write(
                file,
                JsonFile.encode(Trees.NODES.objectNode().put("format", FORMAT).put("lastId", highestId)));
        lastId = highestId;
    }
}
