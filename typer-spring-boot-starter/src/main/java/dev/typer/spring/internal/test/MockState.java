package dev.typer.spring.internal.test;

import dev.typer.Settings;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.endpoints.RestEndpoint;
import dev.typer.spring.SettingsCustomizer;
import dev.typer.spring.StoreBean;
import dev.typer.spring.internal.endpoint.EndpointBeans;
import dev.typer.spring.internal.endpoint.Seeds;
import dev.typer.spring.internal.store.StoreBeans;
import dev.typer.spring.internal.store.StoreEvents;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.Ordered;
import org.springframework.core.io.Resource;

/** The mocks of one context, and what they and its stores return to before each test. */
final class MockState implements SettingsCustomizer, Ordered {
    private final ApplicationContext context;
    private final Map<MemoryEndpoint, Optional<Resource>> mocks = new ConcurrentHashMap<>();
    private final Map<Object, MemoryEndpoint> standIns = new ConcurrentHashMap<>();
    private @Nullable List<StoreSnapshot> stores;

    MockState(ApplicationContext context) {
        this.context = context;
    }

    MemoryEndpoint add(@Nullable Resource seed) {
        MemoryEndpoint mock = Endpoints.memory();
        mocks.put(seed == null ? mock : Seeds.plant(mock, seed), Optional.ofNullable(seed));
        return mock;
    }

    /** Catches the endpoints that are given in code, and so are no beans. */
    @Override
    public Settings customize(Settings settings) {
        return EndpointBeans.withMapping(
                settings,
                endpoint -> endpoint instanceof MemoryEndpoint
                        ? endpoint
                        : standIns.computeIfAbsent(
                                endpoint instanceof RestEndpoint ? endpoint.toString() : endpoint, key -> add(null)));
    }

    /** First, so that other mappings wrap the mock. */
    @Override
    public int getOrder() {
        return HIGHEST_PRECEDENCE;
    }

    synchronized void reset() {
        List<StoreSnapshot> known = stores == null ? snapshots() : stores;
        stores = known;
        StoreEvents.muted(() -> {
            known.forEach(StoreSnapshot::restore);
            // A test may have seeded a mock itself, which reset() would return to.
            mocks.forEach((mock, seed) -> {
                mock.reset().seed("[]");
                seed.ifPresent(resource -> Seeds.plant(mock, resource));
            });
            known.forEach(StoreSnapshot::reload);
        });
    }

    private List<StoreSnapshot> snapshots() {
        return context.getBeanProvider(StoreBeans.class).stream()
                .flatMap(beans -> beans.visibleFrom(StoreBean.Scope.APPLICATION).stream())
                .distinct()
                .map(StoreSnapshot::new)
                .toList();
    }
}
