package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.Subscription;
import dev.typer.endpoints.internal.file.RecordFiles.Entry;
import dev.typer.endpoints.internal.storage.Ids;
import dev.typer.endpoints.internal.storage.Queries;
import dev.typer.endpoints.internal.storage.Records;
import dev.typer.endpoints.internal.storage.Storage;
import dev.typer.endpoints.internal.storage.Subscribers;
import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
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
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One file for each record. Only the files' names are kept in memory: a record is read from its file each time. */
public final class FileStorage implements Storage<JsonFile> {
    private final Path directory;
    private final DirectoryLock ownership;
    private final RecordFiles files;
    private final Manifest manifest;
    private final AtomicLong lastNumber;
    private final Subscribers subscribers = new Subscribers();
    private final ReadWriteLock access = new ReentrantReadWriteLock();
    private boolean closed;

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
        return holding(access.readLock(), () -> {
            List<Entry> entries = files.inCreationOrder();
            if (!query.filters().isEmpty() || !query.orders().isEmpty()) {
                return Queries.answer(query, entries.stream().map(entry -> entry.read(context)));
            }
            Stream<Entry> page = Queries.window(query, entries).stream();
            return new Page(page.map(entry -> entry.read(context)).toList(), entries.size());
        });
    }

    @Override
    public @Nullable Found<JsonFile> find(String id, IOContext context) {
        return holding(
                        access.readLock(),
                        () -> Optional.ofNullable(files.find(id)).map(entry -> {
                            JsonFile content = JsonFile.read(entry.path(), context.limits());
                            return new Found<>(entry.parse(content, context), content);
                        }))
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
        byte[] content = encode(record, context.limits());
        boolean written = holding(access.writeLock(), () -> {
            if (files.find(id) != null) {
                return false;
            }
            files.add(id, content);
            subscribers.created(record);
            return true;
        });
        return written ? record.deepCopy() : null;
    }

    @Override
    public @Nullable JsonNode replace(String id, JsonFile stamp, JsonNode record, IOContext context) {
        byte[] content = encode(record, context.limits());
        boolean written = holding(access.writeLock(), () -> {
            Entry entry = unchanged(id, stamp, context);
            if (entry == null) {
                return false;
            }
            Disk.write(entry.path(), content);
            subscribers.changed(id, record);
            return true;
        });
        return written ? record.deepCopy() : null;
    }

    @Override
    public boolean delete(String id, JsonFile stamp, IOContext context) {
        return holding(access.writeLock(), () -> {
            Entry entry = unchanged(id, stamp, context);
            if (entry == null) {
                return false;
            }
            // The file's name may be the only trace that this id was ever used.
            if (Ids.number(id).orElse(0) > manifest.lastId()) {
                manifest.save(lastNumber.get());
            }
            files.remove(entry);
            subscribers.destroyed(id);
            return true;
        });
    }

    private @Nullable Entry unchanged(String id, JsonFile stamp, IOContext context) {
        Entry entry = files.find(id);
        return entry != null && stamp.isSameAs(JsonFile.read(entry.path(), context.limits())) ? entry : null;
    }

    private static byte[] encode(JsonNode record, Limits limits) {
        byte[] content = JsonFile.encode(record);
        if (content.length > limits.maxReplyBytes()) {
            throw Records.refusal(
                    List.of(), "its file would be larger than the limit of " + limits.maxReplyBytes() + " bytes");
        }
        return content;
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
