package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.Subscription;
import dev.typer.endpoints.internal.file.RecordFiles.Entry;
import dev.typer.endpoints.internal.storage.Ids;
import dev.typer.endpoints.internal.storage.Storage;
import dev.typer.endpoints.internal.storage.Subscribers;
import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Chunks;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.UnavailableException;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One file for each record. Only the files' names are kept in memory: a record is read from its file each time. */
public final class FileStorage implements Storage<FileStorage.Stamp> {
    private final Path directory;
    private final DirectoryLock ownership;
    private final RecordFiles files;
    private final Manifest manifest;
    private final AtomicLong lastNumber;
    private final Subscribers subscribers = new Subscribers();
    private final ReadWriteLock access = new ReentrantReadWriteLock();
    private boolean closed;

    /** The entry shows a write of this endpoint's, and the checksum an edit by hand. */
    record Stamp(Entry entry, long checksum) {}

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
        return new FileList(this, query, context).answer(holding(access.readLock(), files::inCreationOrder));
    }

    @Override
    public @Nullable Found<Stamp> find(String id, IOContext context) {
        return read(FileNames.key(id), FileStorage::requireRoom, context);
    }

    static boolean requireRoom(long weight) {
        Allowance.current().requireRecord(weight);
        return true;
    }

    /** Reads a record; null if there is none, or {@code room} refuses its weight. That may wait, and so gets no lock. */
    @Nullable
    Found<Stamp> read(String key, LongPredicate room, IOContext context) {
        while (true) {
            Entry entry = withEntry(key, Function.identity());
            int size = entry == null ? 0 : JsonFile.size(entry.path(), context.limits());
            if (entry == null || !room.test(size)) {
                return null;
            }
            JsonFile content = withEntry(key, now -> now.equals(entry) ? JsonFile.read(entry.path(), size) : null);
            if (content != null) {
                return room.test(content.weight(context.limits()))
                        ? new Found<>(entry.parse(content, context), new Stamp(entry, content.checksum()))
                        : null;
            }
        }
    }

    /** Those attributes of a record, in short; null if there is no such record or it has to be read whole. */
    @Nullable
    Map<String, ShortValue> glance(String key, Set<String> attributes, Limits limits) {
        return withEntry(key, entry -> Glance.at(entry.path(), attributes, limits));
    }

    @Override
    public @Nullable Stamp stamp(String id) {
        return withEntry(FileNames.key(id), entry -> new Stamp(entry, JsonFile.checksum(entry.path())));
    }

    /** Looks at a record's file while nothing is written. Null if there is no such record. */
    private <T> @Nullable T withEntry(String key, Function<Entry, @Nullable T> look) {
        return holding(
                        access.readLock(),
                        () -> Optional.ofNullable(files.find(key)).map(look))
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
            if (files.find(key) != null) {
                return false;
            }
            files.add(key, content);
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
            files.replace(stamp.entry(), content);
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
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException interrupt) {
            throw Threads.interrupted(interrupt);
        }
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
