package dev.typer;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Fires events, and listens to others. Models and collections are sources; extend {@link Messenger} for your own.
 *
 * <p>Listeners run on the thread that fires, in the order they subscribed. If one throws, the others still run and the
 * caller then gets the exception. Subscribing and unsubscribing are safe on any thread.
 */
public sealed interface EventSource permits Messenger, Node {
    /** Listens to an event until the subscription is closed or this source is disposed. */
    default <T extends @Nullable Object> Subscription on(Event<T> event, Consumer<? super T> listener) {
        return Sources.listen(this, event, false, listener);
    }

    /** Listens to the next such event only. */
    default <T extends @Nullable Object> Subscription once(Event<T> event, Consumer<? super T> listener) {
        return Sources.listen(this, event, true, listener);
    }

    /** Fires an event at once. It does not bubble, and no rollback takes it back. */
    default <T extends @Nullable Object> void trigger(Event<T> event, T payload) {
        Sources.listeners(this).trigger(event, payload);
    }

    /** Listens to another source until this one stops listening or is disposed. */
    default <T extends @Nullable Object> Subscription listenTo(
            EventSource other, Event<T> event, Consumer<? super T> listener) {
        return track(other.on(event, listener));
    }

    /** Closes any subscription when this source stops listening or is disposed. */
    default Subscription track(Subscription subscription) {
        return Sources.listeners(this).track(subscription);
    }

    /** Closes every subscription made by {@link #listenTo} or {@link #track}. */
    default void stopListening() {
        Sources.listeners(this).stopListening();
    }

    /** Stops listening, and drops this source's own listeners. */
    void dispose();
}
