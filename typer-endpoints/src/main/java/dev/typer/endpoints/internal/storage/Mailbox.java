package dev.typer.endpoints.internal.storage;

import dev.typer.io.RecordListener;
import java.lang.System.Logger.Level;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One subscriber's bounded queue. It has a thread only while it has events, and overflows into one resync. */
final class Mailbox {
    private static final System.Logger LOG = System.getLogger("dev.typer.endpoints");
    private static final Executor THREADS = Executors.newCachedThreadPool(Threads.daemons("typer-live"));
    private static final long FIRST_PAUSE_MILLIS = 100;
    private static final long LONGEST_PAUSE_MILLIS = 10_000;

    private final RecordListener listener;
    private final int capacity;
    private final Queue<Consumer<RecordListener>> events = new ArrayDeque<>();
    private boolean stale;
    private boolean delivering;
    private boolean closed;
    private long pauseMillis;

    Mailbox(RecordListener listener, int capacity) {
        this.listener = listener;
        this.capacity = capacity;
    }

    synchronized void post(Consumer<RecordListener> event) {
        // A resync that has yet to start will see this write.
        if (stale || events.size() >= capacity) {
            resync();
        } else {
            events.add(event);
            wake();
        }
    }

    synchronized void resync() {
        events.clear();
        stale = true;
        wake();
    }

    synchronized void close() {
        closed = true;
        events.clear();
    }

    private void wake() {
        if (!delivering && !closed) {
            delivering = true;
            THREADS.execute(this::deliver);
        }
    }

    private void deliver() {
        for (Runnable step = next(); step != null; step = next()) {
            step.run();
        }
    }

    private synchronized @Nullable Runnable next() {
        if (closed) {
            return null;
        }
        if (stale) {
            stale = false;
            return this::tellToResync;
        }
        Consumer<RecordListener> event = events.poll();
        delivering = event != null;
        return event == null ? null : () -> tell(event);
    }

    private void tell(Consumer<RecordListener> event) {
        try {
            event.accept(listener);
        } catch (RuntimeException | Error failure) {
            LOG.log(Level.WARNING, "A listener for live updates failed", failure);
        }
    }

    private void tellToResync() {
        try {
            listener.resync();
            pauseMillis = 0;
        } catch (RuntimeException | Error failure) {
            Level level = pauseMillis == 0 ? Level.WARNING : Level.DEBUG;
            LOG.log(level, "A listener for live updates failed to list again, and will retry", failure);
            resync();
            pauseMillis = Math.min(Math.max(FIRST_PAUSE_MILLIS, 2 * pauseMillis), LONGEST_PAUSE_MILLIS);
            Threads.pause(pauseMillis);
        }
    }
}
