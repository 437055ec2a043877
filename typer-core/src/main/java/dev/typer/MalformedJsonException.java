package dev.typer;

import org.jspecify.annotations.Nullable;

/** The input is not JSON, or is beyond one of the {@link Limits}. Nothing was changed. */
public final class MalformedJsonException extends TyperException {
    private static final long serialVersionUID = 1L;

    private final int line;
    private final int column;

    /** Creates an exception for a place in the text; a line of 0 means that there is none. */
    public MalformedJsonException(String reason, int line, int column, @Nullable Throwable cause) {
        super("Malformed JSON" + (line > 0 ? " at line " + line + ", column " + column : "") + ": " + reason, cause);
        this.line = line;
        this.column = column;
    }

    /** The line, counted from 1, or 0 if the input was not text. */
    public int line() {
        return line;
    }

    /** The column, counted from 1, or 0 if the input was not text. */
    public int column() {
        return column;
    }
}
