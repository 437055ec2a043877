package dev.typer.internal.transaction;

/** A step needs a node whose store is waiting for this thread. An outermost step lets go, and tries again. */
final class Contended extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    Contended(String node) {
        super(node + " comes from a store that is waiting for this transaction; move it in a transaction of that"
                + " store, or add a copy");
    }
}
