package dev.typer.endpoints.internal.rest;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.Subscribers;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JsonNode;

/** The open subscriptions of one endpoint. Each has a connection, and a queue between it and the listener. */
public final class Feeds {
    private final Set<Subscription> open = ConcurrentHashMap.newKeySet();

    /** Returns once the server has confirmed the subscription. */
    public Subscription open(Settings settings, Query query, RecordListener listener, IOContext context) {
        Feed feed = new Feed(settings, query, listener, context);
        open.add(feed);
        try {
            feed.events.start();
        } catch (RuntimeException failure) {
            feed.close();
            throw failure;
        }
        return feed;
    }

    /** Ends every subscription. */
    public void close() {
        open.forEach(Subscription::close);
    }

    private final class Feed implements Subscription {
        private final Subscribers queue = new Subscribers();
        private final EventFeed events;

        Feed(Settings settings, Query query, RecordListener listener, IOContext context) {
            events = new EventFeed(settings, query, new Relay(queue), context);
            // The server has filtered already, by its own rules of equality.
            queue.add(Query.all(), listener, context);
        }

        @Override
        public void close() {
            open.remove(this);
            queue.clear();
            events.close();
        }
    }

    private record Relay(Subscribers queue) implements RecordListener {
        @Override
        public void saved(JsonNode record) {
            queue.created(record);
        }

        @Override
        public void destroyed(String id) {
            queue.destroyed(id);
        }

        @Override
        public void resync() {
            queue.resync();
        }
    }
}
