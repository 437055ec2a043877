package dev.typer.endpoints.internal.storage;

import dev.typer.io.UnavailableException;
import java.time.Duration;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/** Context class loaders, pauses and interrupts. */
public final class Threads {
    private Threads() {}

    public static void lock(Lock lock) {
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException interrupt) {
            throw interrupted(interrupt);
        }
    }

    /** Runs a task with that context class loader. */
    public static void withLoader(@Nullable ClassLoader loader, Runnable task) {
        Thread thread = Thread.currentThread();
        ClassLoader own = thread.getContextClassLoader();
        thread.setContextClassLoader(loader);
        try {
            task.run();
        } finally {
            thread.setContextClassLoader(own);
        }
    }

    /** Sleeps on one of our own threads, which end by a flag: an interrupt only cuts the pause short. */
    public static void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException interrupt) {
            // Keeping the interrupt would make every later pause end at once.
        }
    }

    /** Restores the thread's interrupt, and returns the failure that the endpoint contract asks for. */
    public static UnavailableException interrupted(InterruptedException interrupt) {
        Thread.currentThread().interrupt();
        return new UnavailableException("The call was interrupted; nothing was written", interrupt);
    }
}
