package dev.typer.endpoints.internal.file;

import dev.typer.endpoints.internal.catalog.Catalog;
import dev.typer.endpoints.internal.catalog.Row;
import dev.typer.endpoints.internal.storage.Ids;
import dev.typer.internal.text.Chunks;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** The subdirectory {@code records}, and which file in it has which id. Any reads, or one write, may run at a time. A write may fail after it has
 * changed the directory, so the disk has the last word on which files there are. */
final class RecordFiles {
    private final Path directory;
    final Catalog<Path> catalog = new Catalog<>();
    private long lastPosition;

    /** The record that a file holds, if it is the one that the file's name promises. */
    static JsonNode parse(Row<Path> file, JsonFile content, IOContext context) {
        JsonNode record = content.parse(context.limits());
        String id = context.idOf(record);
        if (id == null || !FileNames.key(id).equals(file.name)) {
            String found = id == null ? "is missing" : "is " + Texts.quote(id);
            throw JsonFile.damaged(
                    file.content,
                    Texts.quote(context.idKey()) + " " + found + ", but must match the file's name",
                    null);
        }
        return record;
    }

    RecordFiles(Path parent) {
        directory = parent.resolve("records");
    }

    /** The first record creates the subdirectory, and nothing removes it. */
    boolean everHadRecords() {
        return !Files.notExists(directory);
    }

    void scan() throws IOException {
        if (!everHadRecords()) {
            return;
        }
        List<Row<Path>> found;
        try (Stream<Path> files = Files.list(directory)) {
            found = files.filter(file -> FileNames.isRecord(nameOf(file)))
                    .map(RecordFiles::entry)
                    .sorted(Row.CREATION_ORDER)
                    .toList();
        }
        for (Row<Path> entry : found) {
            Row<Path> twin = catalog.find(entry.name);
            if (twin != null) {
                throw new EndpointException(
                        "The files " + twin.content + " and " + entry.content + " have the same id; remove one");
            }
            catalog.put(entry);
            lastPosition = entry.position;
        }
        Disk.tidy(directory);
    }

    private static Row<Path> entry(Path file) {
        Matcher name = FileNames.PATTERN.matcher(nameOf(file));
        if (!name.matches()) {
            throw new EndpointException("The file " + Texts.printable(file.toString()) + " is not named as a record "
                    + "is, POSITION.ID.json as in 00000012.7.json; rename it, or move it away");
        }
        return new Row<>(Long.parseLong(name.group(1)), name.group(2), file);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The highest id that is a number. Digits stand for themselves in a key. */
    long highestId() {
        return catalog.rows().stream()
                .flatMapToLong(row -> Ids.number(row.name).stream())
                .max()
                .orElse(0);
    }

    Row<Path> add(String key, Chunks content) throws IOException {
        Disk.createDirectories(directory);
        long position = ++lastPosition;
        Row<Path> entry = new Row<>(position, key, directory.resolve(FileNames.name(position, key)));
        try {
            Disk.write(entry.content, content);
        } finally {
            if (Files.exists(entry.content)) {
                catalog.put(entry);
            }
        }
        return entry;
    }

    Row<Path> replace(Row<Path> former, Chunks content) throws IOException {
        Row<Path> entry = new Row<>(former.position, former.name, former.content);
        catalog.put(entry);
        Disk.write(entry.content, content);
        return entry;
    }

    void remove(Row<Path> entry) throws IOException {
        try {
            Disk.delete(entry.content);
        } finally {
            if (!Files.exists(entry.content)) {
                catalog.remove(entry.name);
            }
        }
    }
}
