package dev.typer.io;

import dev.typer.TyperException;
import org.jspecify.annotations.Nullable;

/** An endpoint's call failed. Thrown as itself where no subclass fits, such as for damaged data. */
public class EndpointException extends TyperException {
    private static final long serialVersionUID = 1L;

    /** Creates an exception with no cause. */
    public EndpointException(String message) {
        super(message, null);
    }

    /** Creates an exception with a cause. */
    public EndpointException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
