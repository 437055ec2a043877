package dev.typer.spring;

import dev.typer.Store;
import dev.typer.schema.ModelType;
import org.springframework.context.ApplicationEvent;
import org.springframework.core.ResolvableType;
import org.springframework.core.ResolvableTypeProvider;
import tools.jackson.databind.JsonNode;

/**
 * A committed transaction changed the JSON of a store bean. Listen to {@code StoreChangedEvent<Directory>} for one
 * class of store, or to {@code StoreChangedEvent<?>} for all.
 *
 * <p>It is published on the thread that made the change, after the store's lock is released, so the store may have
 * changed again and the events of different threads may overtake each other. A listener that throws undoes nothing; the
 * code that made the change gets the exception. An application store publishes from the end of start-up on.
 *
 * @param <S> the store's class
 */
public final class StoreChangedEvent<S extends Store> extends ApplicationEvent implements ResolvableTypeProvider {
    private static final long serialVersionUID = 1L;

    private final transient S store;
    private final transient JsonNode patch;

    /** Creates an event, as a test of a listener may. */
    public StoreChangedEvent(S store, JsonNode patch) {
        super(store);
        this.store = store;
        this.patch = patch;
    }

    /** The store itself, never a scoped proxy. */
    public S store() {
        return store;
    }

    /** A copy of the change as an RFC 6902 array, relative to the store. It includes secrets. */
    public JsonNode patch() {
        return patch.deepCopy();
    }

    @Override
    public ResolvableType getResolvableType() {
        return ResolvableType.forClassWithGenerics(
                StoreChangedEvent.class, ModelType.of(store).modelClass());
    }
}
