package dev.typer.endpoints.internal.storage;

import dev.typer.Limits;
import dev.typer.internal.record.Backoff;
import dev.typer.internal.record.DaemonThreads;
import dev.typer.internal.text.Weight;
import dev.typer.io.RecordListener;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Delivers one subscriber's events in order. It has a thread only while it has events, and overflows into one resync. */
final class Mailbox {
    private static final System.Logger LOG = System.getLogger("dev.typer.endpoints");
    private static final int SHARED_THREAD_COUNT =
            Math.max(4, Runtime.getRuntime().availableProcessors());
    private static final Executor OWN_THREADS = threads(0, Integer.MAX_VALUE, new SynchronousQueue<>());
    private static final Executor SHARED_THREADS =
            threads(SHARED_THREAD_COUNT, SHARED_THREAD_COUNT, new LinkedBlockingQueue<>());
    private static final Backoff RESYNCING = new Backoff(Duration.ofMillis(100), Duration.ofSeconds(10));

    private final RecordListener listener;
    private final @Nullable ClassLoader loader = Thread.currentThread().getContextClassLoader();
    private final Backlog<Change> events;
    private final long heaviestEvent;
    private boolean delivering;
    private boolean closed;
    private int failedResyncs;

    /** One write, as every mailbox that it concerns holds it. */
    static final class Change extends Backlog.Item {
        private static final int OVERHEAD_BYTES = 100;

        private final Consumer<RecordListener> call;

        private Change(long weight, Consumer<RecordListener> call) {
            super(OVERHEAD_BYTES + weight);
            this.call = call;
        }

        static Change saved(JsonNode record) {
            SharedRecord shared = new SharedRecord(record);
            return new Change(Weight.of(record), listener -> {
                if (listener instanceof SharingListener sharing) {
                    sharing.saved(shared);
                } else {
                    listener.saved(record.deepCopy());
                }
            });
        }

        static Change destroyed(String id) {
            return new Change(id.length(), listener -> listener.destroyed(id));
        }
    }

    Mailbox(RecordListener listener, Limits limits) {
        this.listener = listener;
        events = new Backlog<>(limits, Long.MAX_VALUE, this::wake);
        heaviestEvent = Backlog.heaviestEvent(limits);
    }

    private static Executor threads(int usual, int most, BlockingQueue<Runnable> queue) {
        ThreadPoolExecutor pool =
                new ThreadPoolExecutor(usual, most, 10, TimeUnit.SECONDS, queue, DaemonThreads.named("typer-live"));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    /** An event that is ignored because a resync has yet to start is not lost: the resync will see its write. */
    void post(Change event) {
        if (event.weight() > heaviestEvent) {
            events.drop();
        } else {
            events.add(event);
        }
        wake();
    }

    void resync() {
        events.drop();
        wake();
    }

    synchronized void close() {
        closed = true;
        events.drop();
    }

    private synchronized void wake() {
        if (!delivering && !closed) {
            delivering = true;
            schedule();
        }
    }

    private void schedule() {
        boolean shared = listener instanceof SharingListener && !events.isDropped();
        (shared ? SHARED_THREADS : OWN_THREADS).execute(() -> deliver(shared));
    }

    /** A sharing listener goes to the back of the line after each event, so that it keeps no other waiting. */
    private void deliver(boolean onSharedThread) {
        for (Runnable step = next(onSharedThread); step != null; step = next(onSharedThread)) {
            step.run();
            if (listener instanceof SharingListener) {
                schedule();
                return;
            }
        }
    }

    private synchronized @Nullable Runnable next(boolean onSharedThread) {
        if (closed) {
            return null;
        } else if (!events.isDropped()) {
            Change event = events.poll();
            delivering = event != null;
            return event == null ? null : () -> tell(event);
        } else if (onSharedThread) {
            schedule();
            return null;
        }
        events.resume();
        return this::tellToResync;
    }

    private void tell(Change event) {
        try {
            Threads.withLoader(loader, () -> event.call.accept(listener));
        } catch (RuntimeException | Error failure) {
            LOG.log(Level.WARNING, "A listener for live updates failed", failure);
        }
    }

    private void tellToResync() {
        try {
            Threads.withLoader(loader, listener::resync);
            failedResyncs = 0;
        } catch (RuntimeException | Error failure) {
            Level level = failedResyncs == 0 ? Level.WARNING : Level.DEBUG;
            LOG.log(level, "A listener for live updates failed to list again, and will retry", failure);
            resync();
            Threads.pause(RESYNCING.pause(failedResyncs++));
        }
    }
}
