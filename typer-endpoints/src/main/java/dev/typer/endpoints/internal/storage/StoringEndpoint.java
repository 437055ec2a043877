package dev.typer.endpoints.internal.storage;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.Storage.Found;
import dev.typer.internal.text.Texts;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Ids, versions and read-modify-write, done once for every {@link Storage}.
 *
 * <p>A write finds the record, computes the new one and stores it only if the record has not changed meanwhile; if it
 * has, the write starts over. So a caller's function runs while no connection is borrowed and no lock that a reader
 * needs is held, and it can read from any endpoint.
 */
public final class StoringEndpoint<S> implements IOEndpoint {
    /** Far more than writers that merely compete ever need. */
    private static final int MOST_ATTEMPTS = 1_000;

    private final Storage<S> storage;
    private final Turns turns = new Turns();

    public StoringEndpoint(Storage<S> storage) {
        this.storage = storage;
    }

    @Override
    public Page list(Query query, IOContext context) {
        Page page = storage.list(query, context);
        page.records().forEach(record -> versioned(record, context));
        return page;
    }

    /**
     * A record from before its type had a version is at version 1, as a new one is. At 0, every write that is based on it
     * would be unconditional.
     */
    private static JsonNode versioned(JsonNode record, IOContext context) {
        String key = context.versionKey();
        return key != null && context.versionOf(record) == 0 ? ((ObjectNode) record).put(key, 1) : record;
    }

    @Override
    public boolean supports(Query query) {
        return true;
    }

    @Override
    public Optional<List<JsonNode>> distinct(Key key, Query query, IOContext context) {
        return Optional.of(storage.distinct(key, query, context));
    }

    @Override
    public void prepare(IOContext context) {
        storage.prepare(context);
    }

    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        if (id == null) {
            throw new NotFoundException("A record of " + this + " can only be read by its id, and this one has none");
        }
        return versioned(required(id, () -> storage.find(id, context)).record(), context);
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        return create(record, 1, context);
    }

    /** Stores a new record that starts at the given version. */
    public JsonNode create(JsonNode record, long version, IOContext context) {
        ObjectNode attributes = Records.checked(record, context.limits());
        JsonNode given = attributes.get(context.idKey());
        if (given == null || given.isNull()) {
            return createWithNewId(attributes, version, context);
        }
        String id = Ids.text(given, context);
        Ids.number(id).ifPresent(storage::reserve);
        JsonNode stored = storage.insert(id, Records.stamped(attributes, given, version, context), context);
        if (stored == null) {
            throw new ConflictException("The id " + Texts.quote(id) + " is taken");
        }
        return stored;
    }

    private JsonNode createWithNewId(ObjectNode attributes, long version, IOContext context) {
        while (true) {
            JsonNode id = Ids.generate(context.idKind(), storage::nextNumber);
            JsonNode stored = storage.insert(id.asString(), Records.stamped(attributes, id, version, context), context);
            if (stored != null) {
                return stored;
            }
        }
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        return modify(
                id,
                stored -> {
                    context.requireVersion(id, stored, Records.namedVersion(record, context));
                    return record;
                },
                context);
    }

    @Override
    public JsonNode patch(String id, JsonNode changes, IOContext context) {
        ObjectNode attributes = Records.checked(changes, context.limits());
        return modify(
                id,
                stored -> {
                    context.requireVersion(id, stored, Records.namedVersion(attributes, context));
                    return ((ObjectNode) stored).setAll(attributes);
                },
                context);
    }

    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        return write(id, () -> {
            Found<S> found = required(id, () -> storage.findForWrite(id, context));
            JsonNode storedId = found.record().path(context.idKey());
            JsonNode keptId = storedId.isMissingNode() ? Ids.node(id, context.idKind()) : storedId;
            long version = context.versionOf(versioned(found.record(), context)) + 1;
            // Taken first, so that the old record can be collected while the new one is copied and written.
            S stamp = found.stamp();
            ObjectNode changed = Records.checked(change.apply(found.record()), context.limits());
            return storage.replace(id, stamp, Records.stamped(changed, keptId, version, context), context);
        });
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        write(id, () -> storage.delete(id, stampAt(id, version, context), context) ? id : null);
    }

    /** With no version to check the record is not read, so that one which cannot be read can still be deleted. */
    private S stampAt(String id, long version, IOContext context) {
        if (version == 0 || context.versionKey() == null) {
            return required(id, () -> storage.stamp(id));
        }
        Found<S> found = required(id, () -> storage.findForWrite(id, context));
        context.requireVersion(id, versioned(found.record(), context), version);
        return found.stamp();
    }

    /** Repeats an attempt for as long as it gives null, which means that another write came first. */
    private <T> T write(String id, Supplier<@Nullable T> attempt) {
        // A transaction may hold the row lock that the turn's owner waits for, so it does not queue behind that owner.
        boolean queue = !storage.inTransaction();
        for (int attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
            T written = turns.<@Nullable T>take(id, queue, attempt);
            if (written != null) {
                return written;
            }
        }
        throw new ConflictException("Record " + Texts.quote(id) + " was changed by something else during each of "
                + MOST_ATTEMPTS + " attempts to write it");
    }

    private static <T> T required(String id, Supplier<@Nullable T> lookup) {
        T found = Ids.isPossible(id) ? lookup.get() : null;
        if (found == null) {
            throw new NotFoundException("There is no record with the id " + Texts.quote(id));
        }
        return found;
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return storage.subscribe(query, listener, context);
    }

    @Override
    public void close() {
        storage.close();
    }

    @Override
    public String toString() {
        return storage.toString();
    }
}
