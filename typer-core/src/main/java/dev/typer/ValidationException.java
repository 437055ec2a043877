package dev.typer;

import java.util.List;
import java.util.stream.Collectors;

/** Strict input, a patch or a model about to be saved was refused. Nothing was changed. */
public final class ValidationException extends TyperException {
    private static final long serialVersionUID = 1L;

    private final ValidationError[] errors;

    /** Creates an exception; {@code subject} names what was refused, such as the model's type. */
    public ValidationException(String subject, List<ValidationError> errors) {
        super(errors.stream().map(error -> subject + " " + error).collect(Collectors.joining("; ")), null);
        this.errors = errors.toArray(ValidationError[]::new);
    }

    /** Every fault found, up to {@link Limits#maxErrors()}. */
    public List<ValidationError> errors() {
        return List.of(errors);
    }
}
