package dev.typer.io;

import org.jspecify.annotations.Nullable;

/**
 * A record is stored but cannot be read, and trying again will not help. A list leaves such a record out and names it in
 * {@link Page#unreadable()}. {@link IOEndpoint#destroy} with version 0 deletes it.
 *
 * @since 0.2.0
 */
public final class UnreadableRecordException extends EndpointException {
    private static final long serialVersionUID = 1L;

    private final boolean tooLarge;

    /** Creates the exception, whose message names the record and the cause. */
    public UnreadableRecordException(String message, boolean tooLarge, @Nullable Throwable cause) {
        super(message, cause);
        this.tooLarge = tooLarge;
    }

    /** Whether the record is beyond this process's heap or limits, so that another process may well read it. */
    public boolean isTooLarge() {
        return tooLarge;
    }
}
