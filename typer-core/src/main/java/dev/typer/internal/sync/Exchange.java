package dev.typer.internal.sync;

/** One request, prepared from a node's state, and what to do with its reply. */
interface Exchange<R> {
    /** Runs with no lock held, and touches no model. */
    R request();

    void apply(R reply);

    /** Runs last, whatever happened. */
    default void end() {}
}
