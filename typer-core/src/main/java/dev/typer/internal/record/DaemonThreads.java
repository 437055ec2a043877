package dev.typer.internal.record;

import java.util.concurrent.ThreadFactory;

/** Makes background threads that keep neither the JVM nor their creator's inheritable thread-locals alive. */
public final class DaemonThreads {
    private DaemonThreads() {}

    /**
     * Threads with the system's context class loader. With their creator's, a servlet container would count them as leaks
     * of the application that happened to start them.
     */
    public static ThreadFactory named(String name) {
        return task -> {
            Thread thread = withCreatorsLoader(name).newThread(task);
            thread.setContextClassLoader(ClassLoader.getSystemClassLoader());
            return thread;
        };
    }

    /** Threads that take their creator's context class loader, for tasks that run the application's code. */
    public static ThreadFactory withCreatorsLoader(String name) {
        return task -> {
            Thread thread = new Thread(null, task, name, 0, false);
            thread.setDaemon(true);
            return thread;
        };
    }
}
