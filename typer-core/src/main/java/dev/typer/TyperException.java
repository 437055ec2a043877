package dev.typer;

import org.jspecify.annotations.Nullable;

/** The base of Typer's own exceptions. All are unchecked. */
public abstract class TyperException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with an optional cause. */
    protected TyperException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }
}
