package dev.typer.endpoints.internal.storage;

import dev.typer.Subscription;
import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The live subscribers of one endpoint. Announcing only queues, so a storage does it under its own lock to keep commit
 * order. An announced record must not change afterwards, since all the queues share it.
 */
public final class Subscribers {
    private final Map<Mailbox, Interest> filters = new ConcurrentHashMap<>();

    private record Interest(Query query, IOContext context) {}

    public Subscription add(Query query, RecordListener listener, IOContext context) {
        Mailbox mailbox = new Mailbox(listener, context.limits());
        filters.put(mailbox, new Interest(query, context));
        return () -> {
            filters.remove(mailbox);
            mailbox.close();
        };
    }

    public boolean isEmpty() {
        return filters.isEmpty();
    }

    public void created(JsonNode record) {
        announce(record, null);
    }

    public void changed(String id, JsonNode record) {
        announce(record, Mailbox.Change.destroyed(id));
    }

    private void announce(JsonNode record, Mailbox.@Nullable Change ifFilteredOut) {
        // Subscribers share one change, or one for each key under which the record lacks their version.
        Map<@Nullable String, Mailbox.Change> saved = new HashMap<>(2);
        for (Map.Entry<Mailbox, Interest> subscriber : filters.entrySet()) {
            if (subscriber.getValue().query().matches(record)) {
                String absent =
                        Records.absentVersionKey(record, subscriber.getValue().context());
                subscriber
                        .getKey()
                        .post(saved.computeIfAbsent(absent, key -> Mailbox.Change.saved(withVersion(record, key))));
            } else if (ifFilteredOut != null) {
                subscriber.getKey().post(ifFilteredOut);
            }
        }
    }

    /** A copy at version 1, since the announced record must not change; the record itself for no key. */
    private static JsonNode withVersion(JsonNode record, @Nullable String key) {
        return key == null
                ? record
                : Trees.NODES.objectNode().setAll((ObjectNode) record).put(key, 1);
    }

    public void destroyed(String id) {
        Mailbox.Change destroyed = Mailbox.Change.destroyed(id);
        filters.keySet().forEach(mailbox -> mailbox.post(destroyed));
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
