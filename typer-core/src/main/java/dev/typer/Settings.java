package dev.typer;

import dev.typer.internal.config.Config;
import dev.typer.internal.config.Front;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.MapperBinder;
import dev.typer.internal.sync.EndpointLoader;
import dev.typer.io.IOEndpoint;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/**
 * What a tree takes from its application: the mapper, zone, limits, endpoints and stores. Immutable.
 *
 * <p>A tree gets its settings from {@link Options#withSettings}, else from a store that it is bound to, else from
 * {@link #global()}.
 */
@SuppressWarnings("exports")
public final class Settings extends Front<Config> {
    private static final Settings DEFAULTS = new Settings(new Config(new EndpointLoader()));
    private static volatile Settings global = DEFAULTS;

    private Settings(Config config) {
        super(config);
    }

    /** A plain mapper, UTC, the default limits, problems logged to {@code dev.typer}, and the global store. */
    public static Settings defaults() {
        return DEFAULTS;
    }

    /** The settings of trees that have none of their own. */
    public static Settings global() {
        return global;
    }

    /** Replaces the global settings, for all threads. Spring neither reads nor sets them. */
    public static void setGlobal(Settings settings) {
        global = Objects.requireNonNull(settings, "settings");
    }

    /** Uses that mapper's naming strategy, and binds records and other value classes through it. */
    public Settings withMapper(ObjectMapper mapper) {
        return withMapper(() -> mapper);
    }

    /** Like {@link #withMapper(ObjectMapper)}, for a mapper that does not exist yet. */
    public Settings withMapper(Supplier<? extends ObjectMapper> mapper) {
        return with(config -> config.binder = new MapperBinder(mapper));
    }

    /** Reads dates and times that name no offset in that zone. */
    public Settings withZone(ZoneId zone) {
        return with(config -> config.zone = zone);
    }

    /** Holds input to those limits. */
    public Settings withLimits(Limits limits) {
        return with(config -> config.limits = limits);
    }

    /** The limits on input. */
    public Limits limits() {
        return Fronts.inner(this).limits;
    }

    /** Hands lenient mode's warnings and type errors to {@code handler}. If it throws, the update is undone. */
    public Settings withProblemHandler(Consumer<ValidationException> handler) {
        return with(config -> config.problems = handler);
    }

    /** Throws what lenient mode would log. Meant for tests. */
    public Settings failingOnProblems() {
        return withProblemHandler(problem -> {
            throw problem;
        });
    }

    /** Looks up the names in {@link dev.typer.annotation.Endpoint}; {@code lookup} gives null for an unknown one. */
    public Settings withEndpoints(Function<String, @Nullable IOEndpoint> lookup) {
        return withOtherEndpoints(config -> config.endpoints = lookup);
    }

    /** Passes the endpoint of each call through {@code mapping}, which may wrap or replace it. */
    public Settings withEndpointMapping(UnaryOperator<IOEndpoint> mapping) {
        return withOtherEndpoints(config -> config.endpointMapping = mapping);
    }

    /** The types that were used with the former endpoints say nothing about these. */
    private Settings withOtherEndpoints(Consumer<Config> change) {
        return with(change.andThen(config -> config.knownTypes = new AtomicReference<>()));
    }

    /** Makes references fall back on those stores, in order, and not on {@link Store#global()}. */
    public Settings withStores(Supplier<? extends List<? extends Store>> stores) {
        return with(config -> config.stores = stores);
    }

    Settings with(Consumer<Config> change) {
        Config config = Fronts.inner(this).copy();
        change.accept(config);
        return new Settings(config);
    }
}
