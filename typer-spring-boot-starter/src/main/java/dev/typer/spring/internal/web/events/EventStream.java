package dev.typer.spring.internal.web.events;

import dev.typer.Limits;
import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.Backlog;
import dev.typer.spring.internal.web.problem.Problems;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.AsyncEvent;
import jakarta.servlet.AsyncListener;
import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.WriteListener;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.web.filter.ShallowEtagHeaderFilter;

/**
 * One subscriber's response. It uses the servlet API's non-blocking output, so a client that stops reading holds no
 * thread: its events queue up to a bound, and then it is dropped.
 */
public final class EventStream {

    private static final Log LOG = LogFactory.getLog(EventStream.class);
    private static final int CHUNK_BYTES = 8192;
    private static final long LOCK_MILLIS = 1_000;

    private final EventStreams streams;

    private final ReentrantLock lock = new ReentrantLock();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final Backlog<Frame> queue;

    /** How many bytes of the oldest frame have been written. */
    private int written;

    private boolean unflushed;
    private boolean blocking;
    private @Nullable ServletOutputStream out;
    private volatile @Nullable AsyncContext async;
    private volatile @Nullable Subscription subscription;

    EventStream(EventStreams streams, Limits limits) {
        this.streams = streams;
        queue = new Backlog<>(limits, limits.maxRequestBytes(), this::dropped);
    }

    public void onClose(Subscription source) {
        subscription = source;
        if (closed.get()) {
            source.close();
        }
    }

    /** Answers the request with {@code ready}, followed by the events that came meanwhile. */
    public void open(HttpServletRequest request, HttpServletResponse response) throws IOException {
        boolean opened = false;
        try {
            if (!streams.add(this)) {
                throw Problems.of(HttpStatus.SERVICE_UNAVAILABLE, "The server is shutting down", null);
            }
            ShallowEtagHeaderFilter.disableContentCaching(request);
            response.setContentType(MediaType.TEXT_EVENT_STREAM_VALUE);
            response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store, no-transform");
            response.setHeader("X-Accel-Buffering", "no");
            if (!request.getMethod().equals("HEAD")) {
                // Through the filters' wrappers, which add their headers when the response is committed.
                response.getOutputStream().write(Frame.signal("ready").bytes);
                response.flushBuffer();
                opened = attach(request, response);
            }
        } finally {
            if (!opened) {
                close();
                streams.remove(this);
            }
        }
    }

    private boolean attach(HttpServletRequest request, ServletResponse given) throws IOException {
        lock.lock();
        try {
            if (queue.isDropped()) {
                return false;
            }
            AsyncContext context = request.startAsync();
            context.setTimeout(0);
            Callbacks callbacks = new Callbacks();
            context.addListener(callbacks);
            async = context;
            // The container's own response has no wrapper that might buffer; a mock has none to give.
            ServletOutputStream stream =
                    Objects.requireNonNullElse(context.getResponse(), given).getOutputStream();
            try {
                stream.setWriteListener(callbacks);
            } catch (UnsupportedOperationException mockResponse) {
                blocking = true;
            }
            out = stream;
        } finally {
            lock.unlock();
        }
        streams.execute(this::drain);
        return true;
    }

    /** Queues an event. */
    public void send(Frame frame) {
        queue.add(frame);
        drain();
    }

    /** Queues an event that has only a name. */
    public void signal(String name) {
        send(Frame.signal(name));
    }

    /** A write is also the only way to learn that the client has gone. */
    void beat() {
        if (queue.peek() == null) {
            queue.add(Frame.heartbeat());
        }
        drain();
    }

    /** The caller may be writing a record, and closing can wait for a database, so another thread does it. */
    private void dropped() {
        LOG.debug("A subscriber that fell behind with its events was dropped");
        streams.execute(this::close);
    }

    private void drain() {
        if (!locked(this::write) || queue.isDropped()) {
            close();
        }
    }

    /** Writes what the connection takes without waiting. Returns false if it is broken. */
    private boolean write() {
        ServletOutputStream stream = out;
        try {
            // Readiness is asked for first, since that also makes the container send what a flush has left over.
            while (stream != null
                    && !closed.get()
                    && (blocking || stream.isReady())
                    && (unflushed || queue.peek() != null)) {
                Frame frame = queue.peek();
                unflushed = frame != null;
                if (frame == null) {
                    stream.flush();
                } else {
                    writePart(frame, stream);
                }
            }
            return true;
        } catch (IOException | RuntimeException gone) {
            LOG.trace("A subscriber has gone", gone);
            return false;
        }
    }

    private void writePart(Frame frame, ServletOutputStream stream) throws IOException {
        int length = Math.min(frame.bytes.length - written, CHUNK_BYTES);
        stream.write(frame.bytes, written, length);
        written += length;
        if (written == frame.bytes.length) {
            written = 0;
            queue.poll();
        }
    }

    /** Ends the response and the subscription. */
    public void close() {
        if (release()) {
            locked(() -> {
                AsyncContext context = async;
                if (context != null && isStalled()) {
                    TomcatConnections.abort(context);
                }
                complete();
                return true;
            });
        }
    }

    private boolean isStalled() {
        try {
            return out != null && !blocking && !out.isReady();
        } catch (RuntimeException ended) {
            return false;
        }
    }

    private boolean release() {
        if (closed.getAndSet(true)) {
            return false;
        }
        queue.drop();
        streams.remove(this);
        Subscription source = subscription;
        if (source != null) {
            source.close();
        }
        return true;
    }

    private void complete() {
        AsyncContext context = async;
        async = null;
        complete(context);
    }

    private static void complete(@Nullable AsyncContext context) {
        try {
            if (context != null) {
                context.complete();
            }
        } catch (IllegalStateException alreadyEnded) {
            LOG.trace("The container had ended the response", alreadyEnded);
        }
    }

    private boolean locked(BooleanSupplier action) {
        lock.lock();
        try {
            return action.getAsBoolean();
        } finally {
            lock.unlock();
        }
    }

    private final class Callbacks implements WriteListener, AsyncListener {

        @Override
        public void onWritePossible() {
            streams.execute(EventStream.this::drain);
        }

        @Override
        public void onError(Throwable failure) {
            release();
            complete();
        }

        /**
         * Completes the response even if another thread is closing it. Otherwise the container goes on to its error page, and
         * its own completion races that thread's.
         */
        @Override
        public void onError(AsyncEvent event) {
            release();
            async = null;
            complete(event.getAsyncContext());
        }

        @Override
        public void onTimeout(AsyncEvent event) {
            onError(event);
        }

        /** The container recycles the response next, so a write that is under way must end first. */
        @Override
        public void onComplete(AsyncEvent event) {
            async = null;
            release();
            try {
                if (lock.tryLock(LOCK_MILLIS, TimeUnit.MILLISECONDS)) {
                    lock.unlock();
                }
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }

        @Override
        public void onStartAsync(AsyncEvent event) {}
    }
}
