package dev.typer;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A kind of event. Events are compared by identity, so keep your own in constants.
 *
 * @param <T> what listeners receive
 */
@SuppressWarnings("UnusedTypeParameter") // It types the listeners.
public final class Event<T extends @Nullable Object> {
    /** A model or collection has changed: once for each transaction, after its other events. */
    public static final Event<Node> CHANGES = new Event<>("changes");

    /** A model in the collection has changed. */
    public static final Event<Model> ITEM_CHANGE = new Event<>("change");

    /** A model was added to the collection. An owned model fires it too. */
    public static final Event<Model> ADD = new Event<>("add");

    /** A model was removed from the collection. An owned model fires it too. */
    public static final Event<Model> REMOVE = new Event<>("remove");

    /** The models that stayed in the collection changed order. */
    public static final Event<ModelCollection<?>> SORT = new Event<>("sort");

    /** Models were added or removed: once, after the events of each. */
    public static final Event<ModelCollection<?>> UPDATE = new Event<>("update");

    /** The collection's content was replaced by {@code reset}. */
    public static final Event<ModelCollection<?>> RESET = new Event<>("reset");

    /** A fetch, save or destroy succeeded. A model's collection fires it too. */
    public static final Event<Node> SYNC = new Event<>("sync");

    /** A fetch, save or destroy failed. A model's collection fires it too. */
    public static final Event<RuntimeException> ERROR = new Event<>("error");

    private static final Map<String, Event<@Nullable Object>> OF_ATTRIBUTES = new ConcurrentHashMap<>();

    private final String name;
    private final @Nullable String attribute;

    private Event(String name) {
        this(name, null);
    }

    private Event(String name, @Nullable String attribute) {
        this.name = name;
        this.attribute = attribute;
    }

    /** Makes a custom event. The name serves only to describe it. */
    public static <T extends @Nullable Object> Event<T> named(String name) {
        return new Event<>(name);
    }

    /** An attribute was assigned, or the node that it holds has changed. Listeners receive its value. */
    public static Event<@Nullable Object> change(String attribute) {
        return OF_ATTRIBUTES.computeIfAbsent("change:" + attribute, name -> new Event<>(name, attribute));
    }

    /** An attribute now holds another model or collection. Fires before {@link #change}. */
    public static Event<@Nullable Object> replace(String attribute) {
        return OF_ATTRIBUTES.computeIfAbsent("replace:" + attribute, name -> new Event<>(name, attribute));
    }

    @Nullable
    String attribute() {
        return attribute;
    }

    @Override
    public String toString() {
        return name;
    }
}
