package dev.typer.internal.record;

import dev.typer.io.RecordListener;

/** Passes deletions and resyncs on to another listener. A subclass decides what that one hears of a saved record. */
public abstract class ForwardingListener implements RecordListener {
    protected final RecordListener listener;

    protected ForwardingListener(RecordListener listener) {
        this.listener = listener;
    }

    @Override
    public final void destroyed(String id) {
        listener.destroyed(id);
    }

    @Override
    public final void resync() {
        listener.resync();
    }
}
