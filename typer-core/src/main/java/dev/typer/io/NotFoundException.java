package dev.typer.io;

/** The endpoint has no such record. */
public final class NotFoundException extends EndpointException {
    private static final long serialVersionUID = 1L;

    /** Creates the exception. */
    public NotFoundException(String message) {
        super(message);
    }
}
