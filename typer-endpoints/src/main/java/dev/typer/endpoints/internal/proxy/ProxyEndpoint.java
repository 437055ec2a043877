package dev.typer.endpoints.internal.proxy;

import dev.typer.Settings;
import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.SharedRecord;
import dev.typer.endpoints.internal.storage.SharingListener;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.sync.Routes;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.schema.ModelType;
import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Another endpoint, as seen through a model type. */
public final class ProxyEndpoint implements IOEndpoint {
    private final Schema schema;
    private final Passage passage;
    private final @Nullable IOEndpoint given;
    private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();

    /** With no {@code target}, the type's own endpoint is used. */
    public ProxyEndpoint(ModelType<?> type, @Nullable IOEndpoint target) {
        schema = Fronts.inner(type);
        passage = new Passage(type);
        given = target;
        if (target == null && schema.endpoint == null) {
            throw new IllegalArgumentException(schema.name + " has no endpoint; define one, or pass one to proxy");
        }
    }

    private IOEndpoint target() {
        return given != null ? given : Objects.requireNonNull(schema.endpoint).resolve(Fronts.inner(Settings.global()));
    }

    /** The caller's context, with the id and version of the type if it declares them. */
    private IOContext typed(IOContext caller) {
        IOContext own = Routes.context(schema, Fronts.inner(Settings.global()));
        IOContext context = schema.id.spec.implicit ? caller : caller.withId(own.idKey(), own.idKind());
        return own.versionKey() == null ? context : context.withVersion(own.versionKey());
    }

    @Override
    public Page list(Query query, IOContext context) {
        Page page = target().list(query, typed(context));
        return new Page(
                page.records().stream()
                        .map(record -> passage.outward(record, context))
                        .toList(),
                page.total(),
                page.unreadable());
    }

    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        return passage.outward(target().read(id, typed(context)), context);
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        IOContext typed = typed(context);
        JsonNode checked = passage.inward(record, typed);
        return reply(checked, target().create(checked, typed), typed);
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        IOContext typed = typed(context);
        JsonNode checked = passage.inward(record, typed);
        return reply(checked, target().update(id, checked, typed), typed);
    }

    /** A reply may be partial, and the type's defaults must not stand in for what it lacks. */
    private JsonNode reply(JsonNode sent, JsonNode reply, IOContext context) {
        return reply.propertyNames().containsAll(sent.propertyNames()) ? passage.outward(reply, context) : reply;
    }

    @Override
    public JsonNode patch(String id, JsonNode changes, IOContext context) {
        return IOEndpoint.super.patch(id, changes, typed(context));
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        IOContext typed = typed(context);
        return target().modify(
                        id, stored -> passage.inward(change.apply(passage.outward(stored, typed)), typed), typed);
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        target().destroy(id, version, typed(context));
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        RecordListener through = listener instanceof SharingListener sharing
                ? new SharedThrough(sharing, context)
                : new Through(listener, context);

        Subscription subscription = target().subscribe(query, through, typed(context));
        subscriptions.add(subscription);
        return () -> {
            subscriptions.remove(subscription);
            subscription.close();
        };
    }

    @Override
    public Optional<URI> locate(@Nullable String id, IOContext context) {
        return target().locate(id, typed(context));
    }

    @Override
    public void close() {
        subscriptions.forEach(Subscription::close);
        subscriptions.clear();
    }

    @Override
    public String toString() {
        return "the proxy through " + schema.name;
    }

    /** Shows a listener the records as they come out of the type. */
    private class Through implements RecordListener {
        private final RecordListener listener;
        private final IOContext context;

        Through(RecordListener listener, IOContext context) {
            this.listener = listener;
            this.context = context;
        }

        final JsonNode outward(JsonNode record) {
            return passage.outward(record, context);
        }

        @Override
        public void saved(JsonNode record) {
            listener.saved(outward(record));
        }

        @Override
        public void destroyed(String id) {
            listener.destroyed(id);
        }

        @Override
        public void resync() {
            listener.resync();
        }
    }

    /** Takes each record through the type once for all sharing listeners. */
    private final class SharedThrough extends Through implements SharingListener {
        private final SharingListener sharing;

        SharedThrough(SharingListener listener, IOContext context) {
            super(listener, context);
            sharing = listener;
        }

        @Override
        public void saved(SharedRecord record) {
            sharing.saved(record.<SharedRecord>once(passage, json -> new SharedRecord(outward(json))));
        }
    }
}
