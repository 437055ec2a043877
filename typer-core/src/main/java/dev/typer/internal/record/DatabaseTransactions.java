package dev.typer.internal.record;

import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * The database transaction that the calling thread is in, such as one of Spring's. The core knows no framework, so
 * {@code typer-endpoints} provides this as a service.
 */
public interface DatabaseTransactions {
    boolean isActive();

    /** Runs work on this thread, outside its transaction. */
    <T> T outside(Supplier<T> work);

    /** Tells, once the active transaction has ended, whether all of it committed. */
    void whenEnded(Consumer<Boolean> action);
}
