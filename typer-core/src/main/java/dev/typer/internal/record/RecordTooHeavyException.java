package dev.typer.internal.record;

import dev.typer.io.EndpointException;

/** A record was not written, because it would be too large for this process's heap or limits. */
public final class RecordTooHeavyException extends EndpointException {
    private static final long serialVersionUID = 1L;

    RecordTooHeavyException() {
        super("The record would be too large for this process's memory or limits");
    }
}
