package dev.typer.spring.internal.store;

import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.internal.description.TypeDescription;
import dev.typer.spring.StoreBean;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.function.SingletonSupplier;

/** The store beans of one application context, as the calling thread sees them. */
public final class StoreBeans {
    private final ConfigurableListableBeanFactory beans;
    private final SingletonSupplier<List<Declared>> declared = SingletonSupplier.of(this::findDeclared);
    private final SingletonSupplier<Settings> settings;
    private final boolean web;

    /** A store bean; for a scoped one, the name is that of the proxy's target. */
    public record Declared(String name, Class<? extends Store> type, StoreBean.Scope scope) {}

    public StoreBeans(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
        this.settings = SingletonSupplier.of(() -> beans.getBean(Settings.class));
        this.web = beans.getRegisteredScope("request") != null;
    }

    /** Every store bean that references are resolved through: request, then session, then application. */
    public List<Declared> declared() {
        return declared.obtain();
    }

    private List<Declared> findDeclared() {
        List<Declared> found = new ArrayList<>();
        for (String name : BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, Store.class, true, false)) {
            StoreBean.Scope scope = scopeOf(beans, name);
            boolean proxy = beans.containsBean(ScopedProxyUtils.getTargetBeanName(name));
            if (scope != null && !proxy) {
                Class<?> type = Objects.requireNonNull(beans.getType(name, false));
                found.add(new Declared(name, type.asSubclass(Store.class), scope));
            }
        }
        found.sort(Comparator.comparing(Declared::scope));
        return List.copyOf(found);
    }

    /** Null for a prototype, and for a scope that Typer does not know. */
    static StoreBean.@Nullable Scope scopeOf(ConfigurableListableBeanFactory beans, String name) {
        if (beans.isSingleton(name)) {
            return StoreBean.Scope.APPLICATION;
        }
        return switch (String.valueOf(beans.getMergedBeanDefinition(name).getScope())) {
            case "request" -> StoreBean.Scope.REQUEST;
            case "session", SessionStoreScope.NAME -> StoreBean.Scope.SESSION;
            case "application" -> StoreBean.Scope.APPLICATION;
            default -> null;
        };
    }

    /** The settings of a store, which must not see stores that live less long than it does. */
    Settings settingsFor(StoreBean.Scope scope) {
        Settings common = settings.obtain();
        return scope == StoreBean.Scope.REQUEST ? common : common.withStores(() -> visibleFrom(scope));
    }

    /**
     * Adds the application's settings and the stores of the calling thread's request. A tree that is read with the
     * result keeps those stores on any thread, and says so once their scope has ended.
     */
    public Options bind(Options options) {
        VisibleStores stores = look(StoreBean.Scope.REQUEST);
        return options.withSettings(settings.obtain().withStores(() -> stores))
                .withStores(stores.opened().toArray(Store[]::new));
    }

    /** The stores of that scope and of the longer ones, in the order of lookup. */
    public List<Store> visibleFrom(StoreBean.Scope shortest) {
        return look(shortest);
    }

    private VisibleStores look(StoreBean.Scope shortest) {
        CurrentRequest request = web && shortest != StoreBean.Scope.APPLICATION ? CurrentRequest.find() : null;
        StoreBean.Scope from = request == null ? StoreBean.Scope.APPLICATION : shortest;
        List<Store> opened = new ArrayList<>();
        List<Supplier<Store>> deferred = new ArrayList<>(0);
        for (Declared store : declared()) {
            if (store.scope.compareTo(from) < 0 || isBeingMadeHere(store)) {
                continue;
            }
            if (request == null
                    || store.scope != StoreBean.Scope.SESSION
                    || request.hasSession()
                    || hidesAnother(store)) {
                opened.add(open(store));
            } else {
                deferred.add(SingletonSupplier.of(() -> openDuring(request, store))::obtain);
            }
        }
        return new VisibleStores(opened, deferred);
    }

    /** A store's own start may resolve references. */
    private boolean isBeingMadeHere(Declared store) {
        return beans.isCurrentlyInCreation(store.name);
    }

    /** Whether it matters that a session store is asked before the application's. */
    private boolean hidesAnother(Declared session) {
        return declared().stream()
                .filter(other -> other.scope == StoreBean.Scope.APPLICATION)
                .flatMap(other -> TypeDescription.of(other.type).owningAttributes().stream())
                .anyMatch(member -> TypeDescription.of(session.type).findByName(member.name()) != null);
    }

    private Store openDuring(CurrentRequest request, Declared store) {
        if (!request.isCurrent()) {
            throw new IllegalStateException("The session store " + store.type.getSimpleName() + " is out of reach,"
                    + " because the request's scope has ended or is another thread's; resolve the reference earlier");
        }
        return open(store);
    }

    private Store open(Declared store) {
        return beans.getBean(store.name, Store.class);
    }
}
