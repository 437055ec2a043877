package dev.typer.endpoints.internal.file;

import dev.typer.io.UnavailableException;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;

/** The operating system's lock on {@code typer.lock}, which ends with the process however that ends. */
final class DirectoryLock implements AutoCloseable {
    /**
     * On POSIX systems, closing any channel to a file drops the process's lock on it. So there is one channel for each
     * directory, and a refused attempt in this JVM does not close it.
     */
    private static final Map<Path, FileChannel> CHANNELS = new HashMap<>();

    private final Path file;

    private DirectoryLock(Path file) {
        this.file = file;
    }

    static DirectoryLock acquire(Path directory) throws IOException {
        DirectoryLock lock = new DirectoryLock(directory.toRealPath().resolve("typer.lock"));
        synchronized (CHANNELS) {
            FileChannel channel = CHANNELS.get(lock.file);
            if (channel == null) {
                channel = FileChannel.open(lock.file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                CHANNELS.put(lock.file, channel);
            }
            try {
                if (channel.tryLock() != null) {
                    return lock;
                }
            } catch (OverlappingFileLockException held) {
                throw new UnavailableException(
                        "The directory " + directory + " is in use by another endpoint in this process; "
                                + "share that endpoint, or close it first",
                        held);
            } catch (IOException failure) {
                lock.close();
                throw failure;
            }
            lock.close();
            throw new UnavailableException("The directory " + directory + " is in use by another process; "
                    + "stop that process, or use PostgreSQL to share records between processes");
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (CHANNELS) {
            FileChannel channel = CHANNELS.remove(file);
            if (channel != null) {
                channel.close();
            }
        }
    }
}
