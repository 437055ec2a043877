package dev.typer.spring.internal.web.resource;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an event stream from opening until the route's transaction has committed. Inside it, the client would get its
 * 200 before the commit, subscribing would need a second connection, and the scope could be listed from an old snapshot.
 */
final class PendingStream implements AutoCloseable {
    private static final ThreadLocal<@Nullable PendingStream> CURRENT = new ThreadLocal<>();

    private final @Nullable PendingStream outer = CURRENT.get();
    private @Nullable Opening opening;

    interface Opening {
        void run() throws IOException;
    }

    /** Holds back this thread's stream until {@link #open}. */
    PendingStream() {
        CURRENT.set(this);
    }

    /** Opens a stream now, unless it is being held back. */
    static void openWhenAllowed(Opening opening) throws IOException {
        PendingStream pending = CURRENT.get();
        if (pending == null) {
            opening.run();
        } else {
            pending.opening = opening;
        }
    }

    void open() throws IOException {
        if (opening != null) {
            opening.run();
        }
    }

    @Override
    public void close() {
        if (outer == null) {
            CURRENT.remove();
        } else {
            CURRENT.set(outer);
        }
    }
}
