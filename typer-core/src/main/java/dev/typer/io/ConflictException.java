package dev.typer.io;

/** A write named a stale version, or an id that is taken. Nothing was written. */
public final class ConflictException extends EndpointException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public ConflictException(String message) {
        super(message);
    }
}
