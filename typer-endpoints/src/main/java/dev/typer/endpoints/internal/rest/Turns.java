package dev.typer.endpoints.internal.rest;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * Lets this process's threads take turns at modifying one record, so that they do not spend their attempts on each
 * other. Correctness rests on the server's check, not on this, so a thread that waits too long goes ahead.
 */
final class Turns {
    private static final Map<String, Line> LINES = new ConcurrentHashMap<>();
    private static final long PATIENCE_MILLIS = 2_000;

    private record Line(ReentrantLock lock, int threads) {
        Line plus(int more) {
            return new Line(lock, threads + more);
        }
    }

    private Turns() {}

    static <T> T take(String url, Supplier<T> work) throws InterruptedException {
        ReentrantLock lock = LINES.merge(url, new Line(new ReentrantLock(true), 1), (line, unused) -> line.plus(1))
                .lock();
        try {
            if (!lock.tryLock(PATIENCE_MILLIS, TimeUnit.MILLISECONDS)) {
                return work.get();
            }
            try {
                return work.get();
            } finally {
                lock.unlock();
            }
        } finally {
            LINES.computeIfPresent(url, (key, line) -> line.threads() == 1 ? null : line.plus(-1));
        }
    }
}
