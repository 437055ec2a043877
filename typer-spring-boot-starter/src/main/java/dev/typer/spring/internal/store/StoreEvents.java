package dev.typer.spring.internal.store;

import dev.typer.Store;
import dev.typer.schema.ModelType;
import dev.typer.spring.StoreChangedEvent;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.event.GenericApplicationListenerAdapter;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.core.ResolvableType;

/** Publishes the commits of stores. Recording patches costs time, so it is done only for a store that has a listener. */
public final class StoreEvents {
    private static final ThreadLocal<Boolean> MUTED = new ThreadLocal<>();
    private static final ResolvableType ANY_EVENT = ResolvableType.forClass(ApplicationEvent.class);

    private final ApplicationContext context;
    private final Map<Class<?>, Boolean> heard = new ConcurrentHashMap<>();

    StoreEvents(ApplicationContext context) {
        this.context = context;
    }

    /** Runs a change that is no news. */
    public static void muted(Runnable change) {
        MUTED.set(true);
        try {
            change.run();
        } finally {
            MUTED.remove();
        }
    }

    void publishChangesOf(Store store) {
        if (store.isDisposed() || !heard.computeIfAbsent(ModelType.of(store).modelClass(), this::hasListener)) {
            return;
        }
        store.onPatch(patch -> {
            if (MUTED.get() == null) {
                store.afterCommit(() -> context.publishEvent(new StoreChangedEvent<>(store, patch)));
            }
        });
    }

    /** Listeners to every event do not count, because frameworks register some. */
    private boolean hasListener(Class<?> storeClass) {
        ResolvableType event = ResolvableType.forClassWithGenerics(StoreChangedEvent.class, storeClass);
        return Stream.iterate(context, Objects::nonNull, ApplicationContext::getParent)
                .flatMap(at -> at instanceof AbstractApplicationContext known
                        ? known.getApplicationListeners().stream()
                        : Stream.empty())
                .map(GenericApplicationListenerAdapter::new)
                .anyMatch(listener -> listener.supportsEventType(event) && !listener.supportsEventType(ANY_EVENT));
    }
}
