package dev.typer.endpoints.internal.storage;

import dev.typer.internal.text.Texts;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets the writers of one record go one after another, so that they seldom have to start over and a slow one is not
 * starved. Nothing depends on it for safety: a writer that has waited too long goes ahead, which rules out deadlock.
 */
public final class Turns {
    private static final long PATIENCE_MILLIS = 2_000;

    private final Map<String, Line> lines = new HashMap<>();

    private static final class Line {
        final ReentrantLock lock = new ReentrantLock(true);
        int writers;
    }

    /** Runs a write of one record, after those that came before it if {@code queue} is set. */
    public <T extends @Nullable Object> T take(String id, boolean queue, Supplier<T> write) {
        Line line = join(id);
        boolean first = false;
        try {
            if (line.lock.isHeldByCurrentThread()) {
                throw new IllegalStateException("The function that modifies record " + Texts.quote(id)
                        + " also writes to it; return the change instead");
            }
            first = line.lock.tryLock(queue ? PATIENCE_MILLIS : 0, TimeUnit.MILLISECONDS);
            return write.get();
        } catch (InterruptedException interrupt) {
            throw Threads.interrupted(interrupt);
        } finally {
            if (first) {
                line.lock.unlock();
            }
            leave(id, line);
        }
    }

    private synchronized Line join(String id) {
        Line line = lines.computeIfAbsent(id, key -> new Line());
        line.writers++;
        return line;
    }

    private synchronized void leave(String id, Line line) {
        if (--line.writers == 0) {
            lines.remove(id);
        }
    }
}
