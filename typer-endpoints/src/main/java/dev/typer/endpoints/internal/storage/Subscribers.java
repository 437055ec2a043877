package dev.typer.endpoints.internal.storage;

import dev.typer.Subscription;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/**
 * The live subscribers of one endpoint. Announcing only queues, so a storage does it under its own lock to keep commit
 * order. An announced record must not change afterwards; each listener gets its own copy.
 */
public final class Subscribers {
    private final Map<Mailbox, Query> filters = new ConcurrentHashMap<>();

    public Subscription add(Query query, RecordListener listener, IOContext context) {
        Mailbox mailbox = new Mailbox(listener, context.limits().maxQueuedEvents());
        filters.put(mailbox, query);
        return () -> {
            filters.remove(mailbox);
            mailbox.close();
        };
    }

    public boolean isEmpty() {
        return filters.isEmpty();
    }

    public void created(JsonNode record) {
        filters.forEach((mailbox, query) -> {
            if (query.matches(record)) {
                mailbox.post(listener -> listener.saved(record.deepCopy()));
            }
        });
    }

    public void changed(String id, JsonNode record) {
        filters.forEach((mailbox, query) -> mailbox.post(
                query.matches(record)
                        ? listener -> listener.saved(record.deepCopy())
                        : listener -> listener.destroyed(id)));
    }

    public void destroyed(String id) {
        filters.keySet().forEach(mailbox -> mailbox.post(listener -> listener.destroyed(id)));
    }

    public void resync() {
        filters.keySet().forEach(Mailbox::resync);
    }

    /** Ends every subscription. */
    public void clear() {
        for (Mailbox mailbox : List.copyOf(filters.keySet())) {
            filters.remove(mailbox);
            mailbox.close();
        }
    }
}
