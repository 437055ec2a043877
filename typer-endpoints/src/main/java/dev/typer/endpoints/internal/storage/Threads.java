package dev.typer.endpoints.internal.storage;

import dev.typer.io.UnavailableException;
import java.util.concurrent.ThreadFactory;

/** Background threads and interrupts. */
public final class Threads {
    private Threads() {}

    /** Makes threads that keep neither the JVM nor their creator's thread-locals alive. */
    public static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(null, task, name, 0, false);
            thread.setDaemon(true);
            return thread;
        };
    }

    /** Sleeps on one of our own threads, which end by a flag: an interrupt only cuts the pause short. */
    public static void pause(long millis) {
        try {
            Thread.sleep(millis);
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
