package dev.typer.endpoints.internal.file;

import dev.typer.endpoints.internal.storage.Ids;
import dev.typer.internal.text.Chunks;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The subdirectory {@code records}, and which file in it has which id. Any reads, or one write, may run at a time. */
final class RecordFiles {
    private final Path directory;
    private final Map<String, Entry> entries = new LinkedHashMap<>();
    private long lastPosition;
    private long writes;

    /** The file of one record. {@code write} tells it from the same file before or after a write of ours. */
    record Entry(long position, String key, Path path, long write) {
        /** The record that {@code content} holds, if it is the one that this file's name promises. */
        JsonNode parse(JsonFile content, IOContext context) {
            JsonNode record = content.parse(context.limits());
            String id = context.idOf(record);
            if (id == null || !FileNames.key(id).equals(key)) {
                String found = id == null ? "is missing" : "is " + Texts.quote(id);
                throw JsonFile.damaged(
                        path, Texts.quote(context.idKey()) + " " + found + ", but must match the file's name", null);
            }
            return record;
        }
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
        List<Entry> found;
        try (Stream<Path> files = Files.list(directory)) {
            found = files.filter(file -> FileNames.isRecord(nameOf(file)))
                    .map(RecordFiles::entry)
                    .sorted(Comparator.comparingLong(Entry::position).thenComparing(Entry::key))
                    .toList();
        }
        for (Entry entry : found) {
            Entry twin = entries.put(entry.key(), entry);
            if (twin != null) {
                throw new EndpointException(
                        "The files " + twin.path() + " and " + entry.path() + " have the same id; remove one");
            }
            lastPosition = entry.position();
        }
        Disk.tidy(directory);
    }

    private static Entry entry(Path file) {
        Matcher name = FileNames.PATTERN.matcher(nameOf(file));
        if (!name.matches()) {
            throw new EndpointException("The file " + Texts.printable(file.toString()) + " is not named as a record "
                    + "is, POSITION.ID.json as in 00000012.7.json; rename it, or move it away");
        }
        return new Entry(Long.parseLong(name.group(1)), name.group(2), file, 0);
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName());
    }

    /** The highest id that is a number. Digits stand for themselves in a key. */
    long highestId() {
        return entries.keySet().stream()
                .flatMapToLong(key -> Ids.number(key).stream())
                .max()
                .orElse(0);
    }

    List<Entry> inCreationOrder() {
        return List.copyOf(entries.values());
    }

    @Nullable
    Entry find(String key) {
        return entries.get(key);
    }

    void add(String key, Chunks content) throws IOException {
        Disk.createDirectories(directory);
        long position = ++lastPosition;
        Entry entry = new Entry(position, key, directory.resolve(FileNames.name(position, key)), 0);
        try {
            Disk.write(entry.path(), content);
        } finally {
            follow(entry);
        }
    }

    void replace(Entry entry, Chunks content) throws IOException {
        entries.put(entry.key(), new Entry(entry.position(), entry.key(), entry.path(), ++writes));
        Disk.write(entry.path(), content);
    }

    void remove(Entry entry) throws IOException {
        try {
            Disk.delete(entry.path());
        } finally {
            follow(entry);
        }
    }

    /** A step may fail after it has changed the directory, so the disk has the last word. */
    private void follow(Entry entry) {
        if (Files.exists(entry.path())) {
            entries.put(entry.key(), entry);
        } else {
            entries.remove(entry.key());
        }
    }
}
