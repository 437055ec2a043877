package dev.typer.endpoints.internal.file;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.catalog.Catalog;
import dev.typer.endpoints.internal.catalog.Projection;
import dev.typer.endpoints.internal.catalog.Row;
import dev.typer.endpoints.internal.catalog.Selection;
import dev.typer.endpoints.internal.catalog.Shelf;
import dev.typer.endpoints.internal.storage.HeapUniqueValues;
import dev.typer.endpoints.internal.storage.Ids;
import dev.typer.endpoints.internal.storage.Storage;
import dev.typer.endpoints.internal.storage.Subscribers;
import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.endpoints.internal.storage.UniqueValues;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Chunks;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.UnavailableException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One file for each record. Only the files' names and the indexes are in memory: a record is read from its file each time. */
public final class FileStorage implements Storage<FileStorage.Stamp>, Shelf<Path> {
    private final Path directory;
    private final DirectoryLock ownership;
    private final RecordFiles files;
    private final Manifest manifest;
    private final AtomicLong lastNumber;
    private final Subscribers subscribers = new Subscribers();
    private final HeapUniqueValues uniqueValues = new HeapUniqueValues(this);
    private final ReadWriteLock access = new ReentrantReadWriteLock();
    private boolean closed;

    /** The entry shows a write of this endpoint's, and the checksum an edit by hand. */
    record Stamp(Row<Path> entry, long checksum) {}

    private interface Step<T> {
        T run() throws IOException;
    }

    private FileStorage(Path directory, DirectoryLock ownership) throws IOException {
        this.directory = directory;
        this.ownership = ownership;
        files = new RecordFiles(directory);
        manifest = Manifest.open(directory, files.everHadRecords());
        files.scan();
        Disk.tidy(directory);
        lastNumber = new AtomicLong(Math.max(manifest.lastId(), files.highestId()));
    }

    public static Storage<?> open(Path path) {
        Path directory = path.toAbsolutePath();
        try {
            Disk.createDirectories(directory);
            DirectoryLock ownership = DirectoryLock.acquire(directory);
            try {
                return new FileStorage(directory, ownership);
            } catch (IOException | RuntimeException failure) {
                ownership.close();
                throw failure;
            }
        } catch (FileAlreadyExistsException file) {
            throw new EndpointException(file.getFile() + " is a file, but the file endpoint needs a directory", file);
        } catch (IOException failure) {
            throw new UnavailableException("The directory " + directory + " cannot be opened: " + failure, failure);
        }
    }

    @Override
    public Page list(Query query, IOContext context) {
        return Selection.list(catalog(), this, query, context);
    }

    @Override
    public List<JsonNode> distinct(Key key, Query query, IOContext context) {
        return Selection.distinct(catalog(), this, key, query, context);
    }

    @Override
    public void prepare(IOContext context) {
        Selection.fillIndexes(catalog(), this, context);
    }

    @Override
    public UniqueValues uniqueValues() {
        return uniqueValues;
    }

    private Catalog<Path> catalog() {
        return holding(access.readLock(), () -> files.catalog);
    }

    @Override
    public @Nullable Found<Stamp> find(String id, IOContext context) {
        return read(FileNames.key(id), FileStorage::requireRoom, context);
    }

    private static boolean requireRoom(long weight) {
        Allowance.current().requireRecord(weight);
        return true;
    }

    /** Reads a record; null if there is none, or {@code room} refuses its weight. That may wait, and so gets no lock. */
    private @Nullable Found<Stamp> read(String key, LongPredicate room, IOContext context) {
        while (true) {
            Row<Path> entry = withEntry(key, Function.identity());
            int size = entry == null ? 0 : JsonFile.size(entry.content, context.limits());
            if (entry == null || !room.test(size)) {
                return null;
            }
            JsonFile content = withEntry(key, now -> now.equals(entry) ? JsonFile.read(entry.content, size) : null);
            if (content != null) {
                if (!room.test(content.weight(context.limits()))) {
                    return null;
                }
                JsonNode record = RecordFiles.parse(entry, content, context);
                // The file may have been edited by hand.
                index(entry, record, context);
                return new Found<>(record, new Stamp(entry, content.checksum()));
            }
        }
    }

    private void index(Row<Path> entry, JsonNode record, IOContext context) {
        files.catalog.summarize(entry, indexed -> indexed.of(record, context.limits()));
    }

    @Override
    public @Nullable JsonNode read(Row<Path> row, LongPredicate room, IOContext context) {
        Found<Stamp> found = read(row.name, room, context);
        return found == null ? null : found.record();
    }

    @Override
    public @Nullable JsonNode glance(Row<Path> row, Projection projection, IOContext context) {
        return withEntry(row.name, entry -> JsonFile.glance(entry.content, projection, context.limits()));
    }

    @Override
    public String nameOf(String id) {
        return FileNames.key(id);
    }

    @Override
    public String idOf(String name) {
        return FileNames.id(name);
    }

    @Override
    public @Nullable Stamp stamp(String id) {
        return withEntry(FileNames.key(id), entry -> new Stamp(entry, JsonFile.checksum(entry.content)));
    }

    /** Looks at a record's file while nothing is written. Null if there is no such record. */
    private <T> @Nullable T withEntry(String key, Function<Row<Path>, @Nullable T> look) {
        return holding(
                        access.readLock(),
                        () -> Optional.ofNullable(files.catalog.find(key)).map(look))
                .orElse(null);
    }

    @Override
    public long nextNumber() {
        return lastNumber.incrementAndGet();
    }

    @Override
    public void reserve(long number) {
        lastNumber.accumulateAndGet(number, Math::max);
    }

    @Override
    public @Nullable JsonNode insert(String id, JsonNode record, IOContext context) {
        Chunks content = JsonFile.encode(record, context.limits());
        String key = FileNames.key(id);
        boolean written = writing(() -> {
            if (files.catalog.find(key) != null) {
                return false;
            }
            index(files.add(key, content), record, context);
            subscribers.created(record);
            return true;
        });
        return written ? record.deepCopy() : null;
    }

    @Override
    public @Nullable JsonNode replace(String id, Stamp stamp, JsonNode record, IOContext context) {
        Chunks content = JsonFile.encode(record, context.limits());
        boolean written = writing(() -> {
            if (!stamp.equals(stamp(id))) {
                return false;
            }
            index(files.replace(stamp.entry(), content), record, context);
            subscribers.changed(id, record);
            return true;
        });
        return written ? record.deepCopy() : null;
    }

    @Override
    public boolean delete(String id, Stamp stamp, IOContext context) {
        return writing(() -> {
            if (!stamp.equals(stamp(id))) {
                return false;
            }
            // The file's name may be the only trace that this id was ever used.
            if (Ids.number(id).orElse(0) > manifest.lastId()) {
                manifest.save(lastNumber.get());
            }
            files.remove(stamp.entry());
            subscribers.destroyed(id);
            return true;
        });
    }

    private boolean writing(Step<Boolean> write) {
        return holding(access.writeLock(), () -> {
            ownership.requireHeld();
            return write.run();
        });
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return holding(access.readLock(), () -> subscribers.add(query, listener, context));
    }

    private <T> T holding(Lock lock, Step<T> step) {
        Threads.lock(lock);
        try {
            if (closed) {
                throw new UnavailableException("The file endpoint at " + directory + " is closed");
            }
            return step.run();
        } catch (IOException failure) {
            // The write may have reached the disk all the same.
            subscribers.resync();
            throw new UnavailableException("Writing to " + directory + " failed: " + failure, failure);
        } finally {
            lock.unlock();
        }
    }

    @Override
    public void close() {
        access.writeLock().lock();
        try {
            if (!closed) {
                closed = true;
                subscribers.clear();
                ownership.close();
            }
        } catch (IOException failure) {
            throw new UnavailableException("The directory " + directory + " cannot be released: " + failure, failure);
        } finally {
            access.writeLock().unlock();
        }
    }

    @Override
    public String toString() {
        return "the file endpoint at " + directory;
    }
}
