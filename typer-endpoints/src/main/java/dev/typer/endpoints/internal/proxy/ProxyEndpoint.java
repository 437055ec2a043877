package dev.typer.endpoints.internal.proxy;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.SharedRecord;
import dev.typer.endpoints.internal.storage.SharingListener;
import dev.typer.internal.record.ForwardingListener;
import dev.typer.internal.record.RecordCaster;
import dev.typer.internal.record.ReshapingEndpoint;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.RefusedException;
import dev.typer.io.UnreadableRecordException;
import dev.typer.schema.ModelType;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Another endpoint, as seen through a model type. */
public final class ProxyEndpoint implements ReshapingEndpoint {
    private final String name;
    private final RecordCaster caster;
    private final Supplier<IOEndpoint> target;
    private final Set<Subscription> subscriptions = ConcurrentHashMap.newKeySet();

    /** With no {@code target}, the type's own endpoint is used. */
    public ProxyEndpoint(ModelType<?> type, @Nullable IOEndpoint target) {
        name = type.name();
        caster = new RecordCaster(type);
        Supplier<IOEndpoint> found = target == null ? caster.ownEndpoint() : () -> target;
        if (found == null) {
            throw new IllegalArgumentException(name + " has no endpoint; define one, or pass one to proxy");
        }
        this.target = () -> caster.withRules(found.get());
    }

    @Override
    public Page list(Query query, IOContext context) {
        Page page = target.get().list(query, caster.typed(context));
        return new Page(
                page.records().stream()
                        .map(record -> caster.outward(record, context))
                        .toList(),
                page.total(),
                page.unreadable(),
                page.next());
    }

    @Override
    public boolean supports(Query query) {
        return target.get().supports(query);
    }

    @Override
    public Optional<List<JsonNode>> distinct(Key key, Query query, IOContext context) {
        return target.get().distinct(key, query, caster.typed(context));
    }

    @Override
    public void prepare(IOContext context) {
        target.get().prepare(caster.typed(context));
    }

    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        return caster.outward(target.get().read(id, caster.typed(context)), context);
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        IOContext typed = caster.typed(context);
        JsonNode checked = caster.inward(record, MissingNode.getInstance(), typed);
        return reply(checked, target.get().create(checked, typed), typed);
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        IOContext typed = caster.typed(context);
        JsonNode checked = caster.inward(record, storedIfAny(id, typed), typed);
        return reply(checked, target.get().update(id, checked, typed), typed);
    }

    /** The record that an update replaces, whose spellings stay where the caller has changed nothing. */
    private JsonNode storedIfAny(String id, IOContext context) {
        try {
            return target.get().read(id, context);
        } catch (NotFoundException
                | UnreadableRecordException
                | RefusedException
                | UnsupportedOperationException none) {
            // Whether the update can do without is for the target to say.
            return MissingNode.getInstance();
        }
    }

    /** A reply may be partial, and the type's defaults must not stand in for what it lacks. */
    private JsonNode reply(JsonNode sent, JsonNode reply, IOContext context) {
        return reply.propertyNames().containsAll(sent.propertyNames()) ? caster.outward(reply, context) : reply;
    }

    @Override
    public JsonNode patch(String id, JsonNode changes, IOContext context) {
        return ReshapingEndpoint.super.patch(id, changes, caster.typed(context));
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        IOContext typed = caster.typed(context);
        return target.get()
                .modify(
                        id,
                        stored -> caster.inward(change.apply(caster.outward(stored.deepCopy(), typed)), stored, typed),
                        typed);
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        target.get().destroy(id, version, caster.typed(context));
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        RecordListener through = listener instanceof SharingListener sharing
                ? new SharedThrough(sharing, context)
                : new Through(listener, context);

        Subscription subscription = target.get().subscribe(query, through, caster.typed(context));
        subscriptions.add(subscription);
        return () -> {
            subscriptions.remove(subscription);
            subscription.close();
        };
    }

    @Override
    public Optional<URI> locate(@Nullable String id, IOContext context) {
        return target.get().locate(id, caster.typed(context));
    }

    @Override
    public Optional<IOEndpoint> wrapped() {
        return Optional.of(target.get());
    }

    @Override
    public void close() {
        subscriptions.forEach(Subscription::close);
        subscriptions.clear();
    }

    @Override
    public String toString() {
        return "the proxy through " + name;
    }

    /** Shows a listener the records as they come out of the type. */
    private class Through extends ForwardingListener {
        private final IOContext context;

        Through(RecordListener listener, IOContext context) {
            super(listener);
            this.context = context;
        }

        final JsonNode outward(JsonNode record) {
            return caster.outward(record, context);
        }

        @Override
        public void saved(JsonNode record) {
            listener.saved(outward(record));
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
            sharing.saved(record.<SharedRecord>once(caster, json -> new SharedRecord(outward(json))));
        }
    }
}
