package dev.typer.spring.internal.web.resource;

import dev.typer.internal.record.IdSet;
import dev.typer.io.UnavailableException;
import dev.typer.spring.internal.web.memory.ServerMemory;

/** The ids that one event stream may tell its client about, within the server's memory for all such sets. */
final class ViewIds implements AutoCloseable {
    private final IdSet ids = new IdSet();
    private final ServerMemory memory;
    private long charged;
    private boolean closed;

    ViewIds(ServerMemory memory) {
        this.memory = memory;
    }

    /** Throws an {@link UnavailableException} if there is no room. */
    void add(String id) {
        long more = !closed && ids.add(id) ? ids.bytes() - charged : 0;
        charged += more;
        if (more > 0 && !memory.chargeViews(more)) {
            throw new UnavailableException("The event streams of scopes hold more ids than max-event-memory allows;"
                    + " narrow the stream with filters, or raise that limit");
        }
    }

    /** Returns whether the id was there. */
    boolean remove(String id) {
        return ids.remove(id);
    }

    @Override
    public void close() {
        closed = true;
        memory.chargeViews(-charged);
        charged = 0;
    }
}
