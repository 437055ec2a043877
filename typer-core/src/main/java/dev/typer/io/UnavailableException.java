package dev.typer.io;

import org.jspecify.annotations.Nullable;

/** The endpoint could not be reached, or did not answer. A write may or may not have happened. */
public final class UnavailableException extends EndpointException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with no cause. */
    public UnavailableException(String message) {
        super(message);
    }

    /** Creates an exception with a cause. */
    public UnavailableException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
