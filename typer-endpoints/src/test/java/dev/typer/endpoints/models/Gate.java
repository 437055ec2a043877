package dev.typer.endpoints.models;

import dev.typer.Subscription;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.UnavailableException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JsonNode;

/** An endpoint in front of another, which holds back the calls and live events that a test asks it to. */
final class Gate implements IOEndpoint {
    private final IOEndpoint target;
    private final Queue<Hold> holds = new ConcurrentLinkedQueue<>();
    private final Queue<UnaryOperator<JsonNode>> rewrites = new ConcurrentLinkedQueue<>();
    private final BlockingQueue<Runnable> events = new LinkedBlockingQueue<>();
    final List<RecordListener> listeners = new CopyOnWriteArrayList<>();
    volatile boolean holdsEvents;

    /** One call that stands still. */
    static final class Hold {
        private final boolean beforeTarget;
        private final CountDownLatch reached = new CountDownLatch(1);
        private final CompletableFuture<Void> released = new CompletableFuture<>();
        final CountDownLatch interrupted = new CountDownLatch(1);
        volatile boolean deaf;

        Hold(boolean beforeTarget) {
            this.beforeTarget = beforeTarget;
        }

        void reached() {
            Fixture.await(reached);
        }

        void release() {
            released.complete(null);
        }

        private void stand() {
            reached.countDown();
            try {
                if (deaf) {
                    released.join();
                } else {
                    released.get();
                }
            } catch (InterruptedException | ExecutionException aborted) {
                interrupted.countDown();
                throw new UnavailableException("aborted", aborted);
            }
        }
    }

    Gate(IOEndpoint target) {
        this.target = target;
    }

    /** The next call stops before it reaches the target. */
    Hold holdRequest() {
        Hold hold = new Hold(true);
        holds.add(hold);
        return hold;
    }

    /** The next call stops once the target has answered. */
    Hold holdReply() {
        Hold hold = new Hold(false);
        holds.add(hold);
        return hold;
    }

    void rewriteReply(UnaryOperator<JsonNode> rewrite) {
        rewrites.add(rewrite);
    }

    void replyWith(String json) {
        rewriteReply(reply -> Fixture.json(json));
    }

    /** Waits for the next held event, and returns its delivery. */
    Runnable nextEvent() {
        return Fixture.take(events);
    }

    private <T> T pass(Supplier<T> call) {
        Hold hold = holds.poll();
        if (hold != null && hold.beforeTarget) {
            hold.stand();
        }
        T reply = call.get();
        if (hold != null && !hold.beforeTarget) {
            hold.stand();
        }
        return reply;
    }

    private JsonNode record(Supplier<JsonNode> call) {
        UnaryOperator<JsonNode> rewrite = rewrites.poll();
        return rewrite == null ? pass(call) : rewrite.apply(pass(call));
    }

    @Override
    public Page list(Query query, IOContext context) {
        return pass(() -> target.list(query, context));
    }

    @Override
    public JsonNode read(String id, IOContext context) {
        return record(() -> target.read(id, context));
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        return record(() -> target.create(record, context));
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        return record(() -> target.update(id, record, context));
    }

    @Override
    public JsonNode patch(String id, JsonNode changes, IOContext context) {
        return record(() -> target.patch(id, changes, context));
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        return record(() -> target.modify(id, change, context));
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        pass(() -> {
            target.destroy(id, version, context);
            return id;
        });
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        RecordListener held = new RecordListener() {
            @Override
            public void saved(JsonNode record) {
                deliver(() -> listener.saved(record));
            }

            @Override
            public void destroyed(String id) {
                deliver(() -> listener.destroyed(id));
            }

            @Override
            public void resync() {
                deliver(listener::resync);
            }
        };
        Subscription subscription = target.subscribe(query, held, context);
        listeners.add(listener);
        return () -> {
            listeners.remove(listener);
            subscription.close();
        };
    }

    private void deliver(Runnable event) {
        if (holdsEvents) {
            events.add(event);
        } else {
            event.run();
        }
    }
}
