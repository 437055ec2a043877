package dev.typer.spring.internal.actuator;

import dev.typer.Limits;
import dev.typer.Settings;
import dev.typer.endpoints.internal.storage.Backlog;
import dev.typer.spring.internal.web.memory.ServerMemory;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;

/** The size of each memory budget, and how much of it is in use. */
public final class MemoryGauges implements MeterBinder {
    private final ObjectProvider<Settings> settings;
    private final ObjectProvider<ServerMemory> server;

    /** The beans are looked up late, since a registry may be created before the application's own beans. */
    public MemoryGauges(ObjectProvider<Settings> settings, ObjectProvider<ServerMemory> server) {
        this.settings = settings;
        this.server = server;
    }

    @Override
    public void bindTo(MeterRegistry registry) {
        register(registry, "bodies", Limits::maxBodyMemory, () -> used(ServerMemory::usedByBodies));
        register(registry, "pages", Limits::maxPageMemory, () -> used(ServerMemory::usedByPages));
        register(registry, "events", Limits::maxEventMemory, Backlog::totalBytes);
    }

    private Number used(Function<ServerMemory, Number> budget) {
        ServerMemory memory = server.getIfAvailable();
        return memory == null ? 0 : budget.apply(memory);
    }

    private void register(MeterRegistry registry, String budget, Function<Limits, Number> size, Supplier<Number> used) {
        Gauge.builder("typer.memory.used", used)
                .description("The estimated memory that a budget has given out")
                .tag("budget", budget)
                .baseUnit(BaseUnits.BYTES)
                .register(registry);
        Gauge.builder("typer.memory.max", () -> size.apply(settings.getObject().limits()))
                .description("The size of a budget")
                .tag("budget", budget)
                .baseUnit(BaseUnits.BYTES)
                .register(registry);
    }
}
