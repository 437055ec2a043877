package dev.typer.internal.event;

import dev.typer.Event;
import dev.typer.Subscription;
import dev.typer.internal.transaction.Transaction;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The listeners of one source, and the subscriptions that it holds on others. Thread-safe. */
public class Listeners extends Registry<Listeners.Listener> {
    private @Nullable Registry<Subscription> tracked;

    /** Hears an event's two arguments; for an attribute they are its new and its former value. */
    @FunctionalInterface
    public interface Handler {
        void hear(@Nullable Object value, @Nullable Object before);
    }

    final class Listener implements Subscription {
        final Event<?> event;
        private final Handler handler;
        private final boolean once;
        private volatile boolean closed;
        private @Nullable Entry<Listener> entry;

        Listener(Event<?> event, Handler handler, boolean once) {
            this.event = event;
            this.handler = handler;
            this.once = once;
        }

        void hear(@Nullable Object value, @Nullable Object before) {
            if (closed || (once && !leave())) {
                return;
            } else if (once) {
                // What it writes is undone with this run of the transaction, so it must hear the next.
                Transaction.current().onRestart(this::join);
            }
            handler.hear(value, before);
        }

        void join() {
            synchronized (Listeners.this) {
                entry = closed ? null : register(this);
            }
        }

        private boolean leave() {
            synchronized (Listeners.this) {
                Entry<Listener> own = entry;
                entry = null;
                return own != null && remove(own);
            }
        }

        @Override
        public void close() {
            closed = true;
            leave();
        }
    }

    public Subscription add(Event<?> event, boolean once, Handler handler) {
        Listener listener = new Listener(Objects.requireNonNull(event, "event"), handler, once);
        listener.join();
        return listener;
    }

    boolean has(Event<?> event) {
        Entry<Listener> entry = first();
        while (entry != null && entry.value.event != event) {
            entry = entry.next(Long.MAX_VALUE);
        }
        return entry != null;
    }

    /** Runs an event's listeners outside any transaction's bookkeeping. All run; the first failure is then thrown. */
    public void trigger(Event<?> event, @Nullable Object payload) {
        Throwable failure = null;
        Entry<Listener> entry = first();
        for (long end = end(); entry != null; entry = entry.next(end)) {
            if (entry.value.event == event) {
                try {
                    entry.value.hear(payload, null);
                } catch (StackOverflowError e) {
                    throw e;
                } catch (Throwable e) {
                    failure = Failures.join(failure, e);
                }
            }
        }
        Failures.throwIfAny(failure);
    }

    private synchronized Registry<Subscription> tracked() {
        if (tracked == null) {
            tracked = new Registry<>();
        }
        return tracked;
    }

    /** Keeps a subscription until {@link #stopListening()}, or until the returned one is closed. */
    public Subscription track(Subscription subscription) {
        Entry<Subscription> entry = tracked().register(subscription);
        return () -> {
            tracked().remove(entry);
            subscription.close();
        };
    }

    public void stopListening() {
        tracked().removeAll().forEach(Subscription::close);
    }

    /** Drops every listener and every tracked subscription. */
    public void dispose() {
        stopListening();
        removeAll().forEach(Listener::close);
    }
}
