package dev.typer.spring.internal.web.events;

import dev.typer.Limits;
import dev.typer.internal.record.DaemonThreads;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.springframework.context.SmartLifecycle;

/** The open event streams. It sends their heartbeats, and ends them before the server waits for its requests to finish. */
public final class EventStreams implements SmartLifecycle {

    private final Set<EventStream> open = ConcurrentHashMap.newKeySet();
    private final Duration heartbeat;
    private @Nullable ScheduledExecutorService timer;
    private volatile boolean running;

    public EventStreams(Duration heartbeat) {
        this.heartbeat = heartbeat;
    }

    public EventStream create(Limits limits) {
        return new EventStream(this, limits);
    }

    /** Returns false if the application is shutting down. */
    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized boolean add(EventStream stream) {
        if (running && timer == null) {
            timer = Executors.newSingleThreadScheduledExecutor(DaemonThreads.named("typer-events"));
            long millis = heartbeat.toMillis();
            timer.scheduleWithFixedDelay(() -> open.forEach(EventStream::beat), millis, millis, TimeUnit.MILLISECONDS);
        }
        return running && open.add(stream);
    }

    /** Runs a task away from the container's threads, which hold locks of their own. */
    synchronized void execute(Runnable task) {
        if (timer != null) {
            timer.execute(task);
        }
    }

    void remove(EventStream stream) {
        open.remove(stream);
    }

    /** How many streams are open. */
    public int size() {
        return open.size();
    }

    @Override
    public void start() {
        running = true;
    }

    @Override
    public void stop() {
        synchronized (this) {
            running = false;
            if (timer != null) {
                timer.shutdown();
                timer = null;
            }
        }
        open.forEach(EventStream::close);
    }

    @Override
    public boolean isRunning() {
        return running;
    }
}
