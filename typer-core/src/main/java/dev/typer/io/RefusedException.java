package dev.typer.io;

import dev.typer.ValidationError;
import java.util.List;

/** The other side understood the request and refused it. Nothing was written. */
public final class RefusedException extends EndpointException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final ValidationError[] errors;

    /** Creates a refusal of invalid data, with status 422. */
    public RefusedException(String message, List<ValidationError> errors) {
        this(message, 422, errors);
    }

    /** Creates a refusal with an HTTP status. */
    public RefusedException(String message, int status, List<ValidationError> errors) {
        super(message);
        this.status = status;
        this.errors = errors.toArray(ValidationError[]::new);
    }

    /** The HTTP status that the refusal came with, or that fits it. */
    public int status() {
        return status;
    }

    /** The other side's validation errors; empty if it gave none. */
    public List<ValidationError> errors() {
        return List.of(errors);
    }
}
