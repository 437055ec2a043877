package dev.typer.io;

import dev.typer.ValidationError;
import java.util.List;

/**
 * A write does not fit what is stored now: it named a stale version or an id that is taken, it would delete a record that
 * others refer to, or it would overwrite a record from a later migration step. Nothing was written.
 */
public final class ConflictException extends EndpointException {
    private static final long serialVersionUID = 1L;

    private final ValidationError[] errors;

    /** Creates the exception for a stale version or an id that is taken. */
    public ConflictException(String message) {
        this(message, List.of());
    }

    /**
     * Creates the exception for another cause.
     *
     * @since 0.2.0
     */
    public ConflictException(String message, List<ValidationError> errors) {
        super(message);
        this.errors = errors.toArray(ValidationError[]::new);
    }

    /**
     * The cause, in words that a client may see. It is empty for a stale version, a lost race or an id that is taken. If it is
     * not empty, reading the record again does not help.
     *
     * @since 0.2.0
     */
    public List<ValidationError> errors() {
        return List.of(errors);
    }
}
