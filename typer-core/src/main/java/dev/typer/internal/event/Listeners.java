package dev.typer.internal.event;

import dev.typer.Event;
import dev.typer.Subscription;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The listeners of one source, and the subscriptions that it holds on others. Thread-safe. */
public class Listeners {
    private static final Listener[] NONE = {};

    private volatile Listener[] listeners = NONE;
    private @Nullable List<Subscription> tracked;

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

        Listener(Event<?> event, Handler handler, boolean once) {
            this.event = event;
            this.handler = handler;
            this.once = once;
        }

        void hear(@Nullable Object value, @Nullable Object before) {
            if (once ? remove(this) : !closed) {
                handler.hear(value, before);
            }
        }

        @Override
        public void close() {
            remove(this);
        }
    }

    public synchronized Subscription add(Event<?> event, boolean once, Handler handler) {
        Listener listener = new Listener(Objects.requireNonNull(event, "event"), handler, once);
        Listener[] grown = Arrays.copyOf(listeners, listeners.length + 1);
        grown[grown.length - 1] = listener;
        listeners = grown;
        return listener;
    }

    private synchronized boolean remove(Listener listener) {
        if (listener.closed) {
            return false;
        }
        listener.closed = true;
        listeners = Arrays.stream(listeners).filter(other -> other != listener).toArray(Listener[]::new);
        return true;
    }

    Listener[] snapshot() {
        return listeners;
    }

    /** Runs an event's listeners outside any transaction's bookkeeping. All run; the first failure is then thrown. */
    public void trigger(Event<?> event, @Nullable Object payload) {
        Throwable failure = null;
        for (Listener listener : listeners) {
            if (listener.event == event) {
                try {
                    listener.hear(payload, null);
                } catch (StackOverflowError e) {
                    throw e;
                } catch (Throwable e) {
                    failure = Failures.join(failure, e);
                }
            }
        }
        Failures.throwIfAny(failure);
    }

    /** Keeps a subscription until {@link #stopListening()}, or until the returned one is closed. */
    public synchronized Subscription track(Subscription subscription) {
        List<Subscription> all = tracked == null ? new ArrayList<>() : tracked;
        tracked = all;
        all.add(subscription);
        return () -> {
            synchronized (this) {
                all.remove(subscription);
            }
            subscription.close();
        };
    }

    public void stopListening() {
        List<Subscription> closing;
        synchronized (this) {
            closing = tracked == null ? List.of() : List.copyOf(tracked);
            tracked = null;
        }
        closing.forEach(Subscription::close);
    }

    /** Drops every listener and every tracked subscription. */
    public void dispose() {
        stopListening();
        synchronized (this) {
            for (Listener listener : listeners) {
                listener.closed = true;
            }
            listeners = NONE;
        }
    }
}
