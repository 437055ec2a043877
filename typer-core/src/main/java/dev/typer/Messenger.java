package dev.typer;

import dev.typer.internal.event.Listeners;

/** A source of custom events, to extend or to hold. Thread-safe. */
public non-sealed class Messenger implements EventSource {
    final Listeners listeners = new Listeners();

    /** Creates a source with no listeners. */
    public Messenger() {}

    @Override
    public void dispose() {
        listeners.dispose();
    }
}
