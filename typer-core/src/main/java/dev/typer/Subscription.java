package dev.typer;

/** A listener's registration. Closing it is idempotent and safe on any thread, also inside the listener. */
@FunctionalInterface
public interface Subscription extends AutoCloseable {
    /** Stops the listener. */
    @Override
    void close();
}
