package dev.typer.internal.record;

/** A cursor that no page of this list gave. A server answers it with status 400. */
public final class InvalidCursorException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InvalidCursorException() {
        super("The cursor is not from a page of this list with this sort; start again from the first page");
    }
}
