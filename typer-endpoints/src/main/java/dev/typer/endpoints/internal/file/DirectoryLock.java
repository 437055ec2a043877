package dev.typer.endpoints.internal.file;

import dev.typer.io.UnavailableException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.lang.System.Logger.Level;
import java.nio.channels.OverlappingFileLockException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a directory to one process, until that ends however it ends.
 *
 * <p>The operating system's lock on {@code typer.lock} is not enough. On POSIX systems a process loses it when it closes
 * any descriptor of the file, as it does when it copies or zips its own directory. So the file also names its {@link
 * LockOwner}, and a newcomer that gets the lock still gives way to an owner that is running. If the newcomer cannot see
 * that process, as from another container, it takes over, and the former owner finds out before its next write.
 */
final class DirectoryLock implements AutoCloseable {
    /** Windows lets nobody read what is locked, so the lock is on a byte beyond the file's end. */
    private static final long LOCKED_BYTE = 1 << 20;

    private static final int RECORD_BYTES = 128;

    /** One descriptor for each directory, which a refused attempt in this JVM does not close. */
    private static final Map<Path, RandomAccessFile> OPEN = new HashMap<>();

    private final Path path;
    private final RandomAccessFile file;
    private @Nullable String claim;

    private DirectoryLock(Path path, RandomAccessFile file) {
        this.path = path;
        this.file = file;
    }

    static DirectoryLock acquire(Path directory) throws IOException {
        Path path = directory.toRealPath().resolve("typer.lock");
        synchronized (OPEN) {
            RandomAccessFile file = OPEN.get(path);
            if (file == null) {
                file = new RandomAccessFile(path.toFile(), "rw");
                OPEN.put(path, file);
            }
            DirectoryLock lock = new DirectoryLock(path, file);
            try {
                if (file.getChannel().tryLock(LOCKED_BYTE, 1, false) != null
                        && !LockOwner.isRunning(lock.read(), path)) {
                    lock.write(LockOwner.thisProcess(path));
                    lock.claim = lock.read();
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

    /** Refuses a write once another process has taken the directory over. One thread at a time may ask. */
    void requireHeld() throws IOException {
        if (!read().equals(claim)) {
            throw new UnavailableException(
                    "Another process has taken over the directory " + path.getParent()
                            + ", or has replaced its files, so nothing was written; stop one of the two, and restart the other");
        }
    }

    private String read() throws IOException {
        byte[] bytes = new byte[RECORD_BYTES];
        file.seek(0);
        return new String(bytes, 0, Math.max(0, file.read(bytes)), StandardCharsets.US_ASCII).strip();
    }

    /** Always the same length, so that the file keeps its space on the disk. */
    private void write(String owner) {
        try {
            file.seek(0);
            file.write((owner + " ".repeat(RECORD_BYTES)).getBytes(StandardCharsets.US_ASCII), 0, RECORD_BYTES);
        } catch (IOException noRoom) {
            // A full disk must not keep the directory shut, since deleting records is how room is made.
            System.getLogger("dev.typer.endpoints")
                    .log(Level.WARNING, "The file " + path + " cannot name its owner: " + noRoom.getMessage());
        }
    }

    @Override
    public void close() throws IOException {
        synchronized (OPEN) {
            OPEN.remove(path, file);
            try (file) {
                if (claim != null && read().equals(claim)) {
                    write("");
                }
            }
        }
    }
}
