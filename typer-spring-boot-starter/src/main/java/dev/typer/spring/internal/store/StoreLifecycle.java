package dev.typer.spring.internal.store;

import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.internal.record.HostedTrees;
import dev.typer.spring.StoreBean;
import java.util.ArrayList;
import java.util.List;
import org.springframework.aop.scope.ScopedObject;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.context.ApplicationListener;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.event.ContextRefreshedEvent;
import org.springframework.core.Ordered;

/** Gives each store bean the application's settings and its events, and disposes of it when its scope ends. */
public final class StoreLifecycle
        implements DestructionAwareBeanPostProcessor, ApplicationListener<ContextRefreshedEvent>, Ordered {
    private final ConfigurableApplicationContext context;
    private final StoreEvents events;

    /** Stores made during start-up, when it is not yet known who listens. */
    private final List<Store> early = new ArrayList<>();

    private boolean started;

    public StoreLifecycle(ConfigurableApplicationContext context) {
        this.context = context;
        this.events = new StoreEvents(context);
    }

    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
        if (isStore(bean)) {
            adopt((Store) bean, name);
        }
        return bean;
    }

    private static boolean isStore(Object bean) {
        return bean instanceof Store && !(bean instanceof ScopedObject);
    }

    private void adopt(Store store, String name) {
        StoreBeans stores = context.getBean(StoreBeans.class);
        StoreBean.Scope scope = context.containsBean(name) ? StoreBeans.scopeOf(context.getBeanFactory(), name) : null;
        if (scope != null) {
            HostedTrees.setShared(store, scope != StoreBean.Scope.REQUEST);
        }
        HostedTrees.offerSettings(
                store,
                () -> context.getBean(Settings.class),
                () -> stores.settingsFor(scope == null ? StoreBean.Scope.APPLICATION : scope));
        synchronized (early) {
            if (!started) {
                early.add(store);
                return;
            }
        }
        events.publishChangesOf(store);
    }

    @Override
    public void onApplicationEvent(ContextRefreshedEvent event) {
        if (!context.equals(event.getApplicationContext())) {
            return;
        }
        List<Store> waiting;
        synchronized (early) {
            started = true;
            waiting = List.copyOf(early);
            early.clear();
        }
        waiting.forEach(events::publishChangesOf);
    }

    @Override
    public boolean requiresDestruction(Object bean) {
        return isStore(bean);
    }

    @Override
    public void postProcessBeforeDestruction(Object bean, String name) {
        ((Store) bean).dispose();
    }

    /** Ahead of other listeners, so that the changes which they make are published. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    @Override
    public boolean supportsAsyncExecution() {
        return false;
    }
}
