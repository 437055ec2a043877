package dev.typer;

import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.event.Listeners;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Finds the listeners of either kind of event source. */
final class Sources {
    private Sources() {}

    static Listeners listeners(EventSource source) {
        return source instanceof Messenger messenger ? messenger.listeners : Nodes.side(Nodes.of((Node) source));
    }

    @SuppressWarnings("unchecked")
    static <T extends @Nullable Object> Subscription listen(
            EventSource source, Event<T> event, boolean once, Consumer<? super T> listener) {
        Objects.requireNonNull(listener, "listener");
        return listeners(source)
                .add(fired(source, event), once, (value, before) -> listener.accept(Values.<T>unchecked(value)));
    }

    /** The event as the source fires it, since an attribute may have a second name in Kotlin. */
    private static Event<?> fired(EventSource source, Event<?> event) {
        String name = event.attribute();
        if (name == null || !(source instanceof Model model)) {
            return event;
        }
        Attribute attribute = Nodes.schema(Nodes.model(model)).require(name);
        return event.equals(Event.change(name)) ? attribute.changeEvent : attribute.replaceEvent;
    }

    static Subscription run(EventSource source, Event<?> event, Runnable listener) {
        Objects.requireNonNull(listener, "listener");
        return listeners(source).add(event, false, (value, before) -> listener.run());
    }

    static <V extends @Nullable Object> Subscription compare(
            Model model, Event<?> event, BiConsumer<? super V, ? super V> listener) {
        Objects.requireNonNull(listener, "listener");
        return listeners(model)
                .add(
                        event,
                        false,
                        (now, before) -> listener.accept(Values.<V>unchecked(now), Values.<V>unchecked(before)));
    }
}
