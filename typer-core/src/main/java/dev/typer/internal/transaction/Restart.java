package dev.typer.internal.transaction;

/**
 * Unwinds a transaction that has to run again. It never reaches the transaction's caller. It is an error so that
 * {@code catch (Exception e)} lets it pass, but catching it changes nothing: {@link Locks#mustRestart()} remembers.
 */
final class Restart extends Error {
    private static final long serialVersionUID = 1L;

    Restart() {
        super("This transaction conflicts with another thread's, and will run again", null, false, false);
    }
}
