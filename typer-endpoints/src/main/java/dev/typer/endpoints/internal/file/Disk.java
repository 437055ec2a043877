package dev.typer.endpoints.internal.file;

import dev.typer.internal.text.Chunks;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/**
 * Writes that survive a crash. Nothing here uses a {@code FileChannel}, which an interrupt would close half-way through
 * a write.
 */
final class Disk {
    private static final String TEMPORARY = ".typer.tmp";
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private Disk() {}

    /** Replaces a file in one step. Only one thread at a time may write in a directory. */
    static void write(Path file, Chunks content) throws IOException {
        Path temporary = file.resolveSibling(TEMPORARY);
        try {
            try (FileOutputStream out = new FileOutputStream(temporary.toFile())) {
                content.drainTo(out);
                out.getFD().sync();
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(temporary);
        }
        syncEntry(file);
    }

    /**
     * Writes over the start of a file. That needs no free space, unless the file system copies on write. It is one step
     * only for a few bytes, which lie in one sector.
     */
    static void overwrite(Path file, byte[] bytes) throws IOException {
        try (RandomAccessFile out = new RandomAccessFile(file.toFile(), "rw")) {
            out.write(bytes);
            out.getFD().sync();
        }
    }

    static void delete(Path file) throws IOException {
        Files.delete(file);
        syncEntry(file);
    }

    static void createDirectories(Path directory) throws IOException {
        Path parent = directory.getParent();
        if (parent != null && !Files.isDirectory(directory)) {
            createDirectories(parent);
            Files.createDirectories(directory);
            syncEntry(directory);
        }
    }

    /** Removes what a writer that was killed left behind. It was never acknowledged. */
    static void tidy(Path directory) throws IOException {
        Files.deleteIfExists(directory.resolve(TEMPORARY));
    }

    static InputStream open(Path file) throws IOException {
        return new FileInputStream(file.toFile());
    }

    /** A file's name is part of its directory, which is synced by itself. Java cannot open a directory on Windows. */
    private static void syncEntry(Path file) throws IOException {
        if (!WINDOWS) {
            try (AsynchronousFileChannel directory =
                    AsynchronousFileChannel.open(file.getParent(), StandardOpenOption.READ)) {
                directory.force(true);
            }
        }
    }
}
