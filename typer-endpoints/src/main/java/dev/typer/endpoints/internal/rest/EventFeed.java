package dev.typer.endpoints.internal.rest;

import static java.lang.System.Logger.Level.DEBUG;
import static java.lang.System.Logger.Level.WARNING;

import dev.typer.Subscription;
import dev.typer.internal.record.DaemonThreads;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One subscription to {@code {url}/events}. The first connection is made on the caller's thread, so that its failure
 * reaches the caller; a daemon thread then reads, and connects again whenever the stream is lost.
 */
final class EventFeed implements Subscription {
    private static final Set<Integer> NO_SUCH_STREAM = Set.of(404, 405, 406, 501);
    private static final Duration LONGEST_ASKED_PAUSE = Duration.ofMinutes(5);

    private final Settings settings;
    private final IOContext context;
    private final Request request;
    private final RecordListener sink;
    private volatile @Nullable Thread reader;
    private volatile boolean closed;

    /** The last {@code retry} field, which outlives its connection. */
    private Duration reconnectionTime = Duration.ZERO;

    private Duration retryAfter = Duration.ZERO;
    private int pauses;

    /** Prepares a feed into {@code sink}, which must not block. */
    EventFeed(Settings settings, Query query, RecordListener sink, IOContext context) {
        this.settings = settings;
        this.context = context;
        this.sink = sink;
        Address events = settings.url.expand(context, query.parameters()).child("events");
        this.request = Request.get(events, settings.names().filters(query)).withHeader("Accept", Call.EVENT_STREAM);
    }

    /** Returns once the server has confirmed the subscription. */
    void start() {
        Reply reply = Call.send(request, settings, context.limits());
        if (reply.stream == null && (reply.isSuccess() || NO_SUCH_STREAM.contains(reply.status))) {
            throw new UnsupportedOperationException(reply + " with no event stream, so there are no live updates");
        }
        try {
            EventStream first = open(reply);
            Thread thread = DaemonThreads.named("typer-rest-events").newThread(() -> follow(first));
            // It runs the application's hooks for credentials, and ends with the subscription.
            thread.setContextClassLoader(Thread.currentThread().getContextClassLoader());
            reader = thread;
            thread.start();
        } catch (InterruptedException interrupt) {
            throw Call.interrupted(request, interrupt);
        }
    }

    @Override
    public void close() {
        closed = true;
        Thread thread = reader;
        if (thread != null) {
            thread.interrupt();
        }
    }

    private void follow(EventStream first) {
        try {
            for (EventStream stream = first; stream != null; stream = reconnect()) {
                readToEnd(stream);
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void readToEnd(EventStream stream) throws InterruptedException {
        long opened = System.nanoTime();
        try (stream) {
            while (!closed) {
                stream.readMore(settings.heartbeatTimeout);
            }
        } catch (EndpointException lost) {
            Call.LOG.log(DEBUG, () -> lost.getMessage() + "; connecting again");
        }
        // A stream that drops at once, again and again, backs off as a refused one does.
        if (System.nanoTime() - opened > settings.backoff.longest().toNanos()) {
            pauses = 0;
        }
    }

    /** The next stream, or null once either side has ended the subscription. */
    private @Nullable EventStream reconnect() throws InterruptedException {
        Settings once = settings.with(copy -> copy.retries = 0);
        for (boolean warned = false; !closed; warned = true) {
            Duration asked = Collections.max(List.of(reconnectionTime, retryAfter));
            Thread.sleep(settings.backoff
                    .jittered(pauses++, Collections.min(List.of(asked, LONGEST_ASKED_PAUSE)))
                    .toMillis());
            retryAfter = Duration.ZERO;
            try {
                Reply reply = Call.send(request, once, context.limits());
                if (reply.status == 204) {
                    Call.LOG.log(WARNING, () -> "The server has ended live updates: " + reply);
                    sink.resync();
                    return null;
                }
                EventStream stream = open(reply);
                sink.resync();
                return stream;
            } catch (RuntimeException failure) {
                Call.LOG.log(warned || closed ? DEBUG : WARNING, () -> "Live updates are paused: " + describe(failure));
            }
        }
        return null;
    }

    /** Only our own messages are known to be free of credentials; any other comes from a user's hook. */
    private String describe(RuntimeException failure) {
        return failure instanceof EndpointException
                ? String.valueOf(failure.getMessage())
                : request + ": " + failure.getClass().getName();
    }

    private EventStream open(Reply reply) throws InterruptedException {
        Body body = reply.stream;
        if (body == null) {
            retryAfter = RetryAfter.of(reply.headers);
            throw reply.isSuccess()
                    ? reply.unusable("not with an event stream")
                    : Problems.failure(reply, context.limits());
        }
        EventStream stream = new EventStream(reply, body, sink, context, time -> reconnectionTime = time);
        stream.awaitReady(settings.timeout);
        return stream;
    }
}
