package dev.typer.endpoints.internal.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The process that a lock file names, as {@code PID START FILE}. The last two tell a reused id, and a copy of the file. */
final class LockOwner {
    private static final Pattern OWNER = Pattern.compile("([0-9]{1,18}) .*");

    private LockOwner() {}

    static String thisProcess(Path lock) throws IOException {
        return describe(ProcessHandle.current(), lock);
    }

    private static String describe(ProcessHandle process, Path lock) throws IOException {
        long start = process.info().startInstant().map(Instant::toEpochMilli).orElse(0L);
        Object file = Files.readAttributes(lock, BasicFileAttributes.class).fileKey();
        return process.pid() + " " + start + " "
                + Objects.hashCode(Objects.requireNonNullElse(file, lock).toString());
    }

    /** Whether the text names another process, which is running and has this very file. */
    static boolean isRunning(String text, Path lock) throws IOException {
        Matcher owner = OWNER.matcher(text);
        ProcessHandle process = owner.matches()
                ? ProcessHandle.of(Long.parseLong(owner.group(1))).orElse(null)
                : null;
        if (process == null || process.equals(ProcessHandle.current())) {
            return false;
        }
        // Where a process's descriptors can be seen, as on Linux, they leave no doubt.
        try (Stream<Path> descriptors = Files.list(Path.of("/proc", Long.toString(process.pid()), "fd"))) {
            return descriptors.anyMatch(descriptor -> isSameFile(descriptor, lock));
        } catch (IOException | UncheckedIOException hidden) {
            return describe(process, lock).equals(text);
        }
    }

    private static boolean isSameFile(Path descriptor, Path lock) {
        try {
            return Files.isSameFile(descriptor, lock);
        } catch (IOException closedMeanwhile) {
            return false;
        }
    }
}
