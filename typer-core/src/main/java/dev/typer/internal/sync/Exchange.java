package dev.typer.internal.sync;

import dev.typer.internal.transaction.Transaction;

/** One request, prepared from a node's state, and what to do with its reply. */
interface Exchange<R> {
    /** Runs with no lock held, and touches no model. */
    R request();

    /** Runs inside a step on the node. */
    void apply(Transaction transaction, R reply);

    /** Hears of a reply that was not applied, because the call was cancelled or the step failed. */
    default void discard(R reply) {}

    /** Whether the request may change the endpoint. */
    default boolean writes() {
        return false;
    }

    /** Runs once the reply has been applied. */
    default void announce() {}

    /** Runs once, whatever happened. */
    default void end() {}
}
