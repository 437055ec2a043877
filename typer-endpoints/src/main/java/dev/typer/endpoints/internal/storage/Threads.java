package dev.typer.endpoints.internal.storage;

import dev.typer.io.UnavailableException;
import java.util.concurrent.ThreadFactory;
import org.jspecify.annotations.Nullable;

/** Background threads and interrupts. */
public final class Threads {
    private Threads() {}

    /**
     * Makes threads that keep neither the JVM nor their creator's thread-locals alive. Nor do they take its context class
     * loader, by which a servlet container would count them as leaks of the application that happened to start them.
     */
    public static ThreadFactory daemons(String name) {
        return task -> {
            Thread thread = new Thread(null, task, name, 0, false);
            thread.setDaemon(true);
            thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
            return thread;
        };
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
