package dev.typer.spring.internal.web.memory;

import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.internal.text.Allowance;
import dev.typer.io.EndpointException;
import dev.typer.io.UnavailableException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One request's shares of the server's budgets. A share covers the heaviest thing that the request has read so far, not
 * the sum: a body and the record that it replaces are worked on together, and the factors allow for both.
 */
public final class RequestMemory extends Allowance implements AutoCloseable {
    /** A write holds a record as text, as trees and as models, before and after the change. */
    private static final int RECORD_COPIES = 6;

    /** A list holds each record as a tree, as a model and as text. */
    static final int LIST_COPIES = 3;

    /** A reply of this size fits in the socket's buffer, so its client cannot hold the request up. */
    private static final int BUFFERED_BYTES = 1 << 16;

    private static final long HEAVIEST_LIST = Runtime.getRuntime().maxMemory() / LIST_COPIES;

    private final Budget.Share body;
    private final Budget.Share page;
    private long heaviest;

    /** Counts forwards and includes, which pass through the interceptors again, and work that outlasts a cancelled request. */
    private final AtomicInteger entries = new AtomicInteger(1);

    RequestMemory(Budget bodies, Budget pages) {
        body = bodies.new Share();
        page = pages.new Share();
    }

    RequestMemory enterAgain() {
        entries.incrementAndGet();
        return this;
    }

    /** Counts what this thread reads during one step of a request that moves between threads. */
    public <T extends @Nullable Object> T during(Supplier<T> step) {
        setCurrent(enterAgain());
        try {
            return step.get();
        } finally {
            setCurrent(null);
            close();
        }
    }

    @Override
    public void requireRecord(long weight) {
        require(body, weight, RECORD_COPIES, false);
    }

    @Override
    public void requireList(long weight) {
        if (weight > HEAVIEST_LIST) {
            throw new EndpointException("The list would take more than " + HEAVIEST_LIST
                    + " bytes, a third of the heap; fetch it in pages, or raise -Xmx");
        }
        require(body, weight, LIST_COPIES, false);
    }

    @Override
    public boolean tryPage(long weight) {
        boolean granted = page.tryGrow(weight * LIST_COPIES);
        heaviest = granted ? Math.max(heaviest, weight) : heaviest;
        return granted;
    }

    /** Pages come free sooner than large bodies, so it waits among those unless it is too large for them. */
    @Override
    public void requireFirstOfPage(long weight) {
        boolean asRecord = body.tryGrow(weight * RECORD_COPIES) || !page.couldHold(weight * RECORD_COPIES);
        require(asRecord ? body : page, weight, RECORD_COPIES, false);
    }

    /** Makes room for a body that the container is going to read, at the client's pace. */
    public static void requireUpload(long bytes) {
        if (bytes > BUFFERED_BYTES && current() instanceof RequestMemory request) {
            request.require(request.body, bytes, RECORD_COPIES, true);
        }
    }

    private void require(Budget.Share share, long weight, int copies, boolean slow) {
        try {
            if (!share.grow(weight * copies, slow)) {
                throw new UnavailableException("The server has no memory free for this request", new Busy());
            }
        } catch (InterruptedException interrupt) {
            throw Threads.interrupted(interrupt);
        }
        heaviest = Math.max(heaviest, weight);
    }

    /** Keeps only what a finished reply needs, and that among the pages, so that a slow reader holds up no writer. */
    public static void keepOnlyReply(long bytes) {
        if (bytes > BUFFERED_BYTES && current() instanceof RequestMemory request) {
            long kept = request.heaviest + bytes;
            request.body.shrink(request.page.tryGrow(kept) ? 0 : kept);
            request.page.shrink(kept);
        }
    }

    /** Whether a failure only means that other requests have the memory. */
    public static boolean isBusy(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof Busy) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        if (entries.decrementAndGet() == 0) {
            setCurrent(null);
            body.shrink(0);
            page.shrink(0);
        }
    }

    private static final class Busy extends Exception {
        private static final long serialVersionUID = 1L;

        Busy() {
            super("Other requests are using the budget", null, false, false);
        }
    }
}
