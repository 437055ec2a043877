package dev.typer.spring.internal.actuator;

import dev.typer.Subscription;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.spring.internal.endpoint.EndpointBeans;
import io.micrometer.observation.Observation;
import io.micrometer.observation.ObservationRegistry;
import java.net.URI;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** An endpoint whose calls are observed as {@code typer.endpoint}. Ids and records stay out of the tags. */
public record ObservedEndpoint(IOEndpoint delegate, Supplier<ObservationRegistry> registry, EndpointBeans names)
        implements IOEndpoint {
    private <T> T observe(String operation, Supplier<T> call) {
        String name = Objects.requireNonNullElse(names.nameOf(delegate), "unnamed");
        Observation observation = Observation.createNotStarted("typer.endpoint", registry.get())
                .contextualName(operation + " " + name)
                .lowCardinalityKeyValue("endpoint", name)
                .lowCardinalityKeyValue("operation", operation);
        return Objects.requireNonNull(observation.observe(call));
    }

    @Override
    public Page list(Query query, IOContext context) {
        return observe("list", () -> delegate.list(query, context));
    }

    @Override
    public boolean supports(Query query) {
        return delegate.supports(query);
    }

    @Override
    public Optional<List<JsonNode>> distinct(Key key, Query query, IOContext context) {
        return observe("distinct", () -> delegate.distinct(key, query, context));
    }

    @Override
    public void prepare(IOContext context) {
        delegate.prepare(context);
    }

    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        return observe("read", () -> delegate.read(id, context));
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        return observe("create", () -> delegate.create(record, context));
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        return observe("update", () -> delegate.update(id, record, context));
    }

    @Override
    public JsonNode patch(String id, JsonNode changes, IOContext context) {
        return observe("patch", () -> delegate.patch(id, changes, context));
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        return observe("modify", () -> delegate.modify(id, change, context));
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        observe("destroy", () -> {
            delegate.destroy(id, version, context);
            return true;
        });
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return observe("subscribe", () -> delegate.subscribe(query, listener, context));
    }

    @Override
    public Optional<URI> locate(@Nullable String id, IOContext context) {
        return delegate.locate(id, context);
    }

    @Override
    public Optional<IOEndpoint> wrapped() {
        return Optional.of(delegate);
    }

    @Override
    public void close() {
        delegate.close();
    }

    @Override
    public String toString() {
        return delegate.toString();
    }
}
