package dev.typer.endpoints.internal.storage;

import dev.typer.Subscription;
import dev.typer.ValidationException;
import dev.typer.endpoints.internal.storage.Storage.Found;
import dev.typer.internal.record.ConstraintKeeper;
import dev.typer.internal.record.KnownTypes;
import dev.typer.internal.record.MigrationSteps;
import dev.typer.internal.record.UniqueKey;
import dev.typer.internal.text.Texts;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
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
public final class StoringEndpoint<S> implements IOEndpoint, ConstraintKeeper {
    /** Far more than writers that merely compete ever need. */
    private static final int MOST_ATTEMPTS = 1_000;

    private final Storage<S> storage;
    private final Turns turns = new Turns();
    private final AtomicReference<@Nullable KnownTypes> referrers = new AtomicReference<>();

    private final Consumer<IOContext> seeder;

    public StoringEndpoint(Storage<S> storage) {
        this(storage, context -> {});
    }

    /** @param seeder fills the storage, if that is still to be done, before a constraint looks at it */
    public StoringEndpoint(Storage<S> storage, Consumer<IOContext> seeder) {
        this.storage = storage;
        this.seeder = seeder;
    }

    @Override
    public Page list(Query query, IOContext context) {
        Page page = storage.list(query, context);
        page.records().forEach(record -> versioned(record, context));
        return page;
    }

    /** Fills in the version of a record from before its type had one. */
    private static JsonNode versioned(JsonNode record, IOContext context) {
        String key = Records.absentVersionKey(record, context);
        return key == null ? record : ((ObjectNode) record).put(key, 1);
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
        JsonNode stored = store(id, null, Records.stamped(attributes, given, version, context), context);
        if (stored == null) {
            throw new ConflictException("The id " + Texts.quote(id) + " is taken");
        }
        return stored;
    }

    private JsonNode createWithNewId(ObjectNode attributes, long version, IOContext context) {
        while (true) {
            JsonNode id = Ids.generate(context.idKind(), storage::nextNumber);
            JsonNode stored = store(id.asString(), null, Records.stamped(attributes, id, version, context), context);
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
                    MigrationSteps.requireNoStepBack(stored, record);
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
                    MigrationSteps.requireNoStepBack(stored, attributes);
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
            long version = Math.max(1, context.versionOf(versioned(found.record(), context))) + 1;
            // Taken first, so that the old record can be collected while the new one is copied and written.
            S stamp = found.stamp();
            ObjectNode changed = Records.checked(change.apply(found.record()), context.limits());
            return store(id, stamp, Records.stamped(changed, keptId, version, context), context);
        });
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        write(id, () -> {
            S stamp = stampAt(id, version, context);
            return storage.uniqueValues()
                    .write(id, null, context, () -> storage.delete(id, stamp, context) ? id : null);
        });
    }

    /** Inserts a record, or with a stamp replaces it. Returns null if the id is taken, or the stamp is out of date. */
    private @Nullable JsonNode store(String id, @Nullable S stamp, JsonNode record, IOContext context) {
        try {
            return storage.uniqueValues()
                    .write(
                            id,
                            record,
                            context,
                            () -> stamp == null
                                    ? storage.insert(id, record, context)
                                    : storage.replace(id, stamp, record, context));
        } catch (ValidationException clash) {
            // The value may be one that the record no longer has, and that the next attempt leaves alone.
            if (!Objects.equals(stamp, storage.stamp(id))) {
                return null;
            }
            throw clash;
        }
    }

    /** With no version to check the record is not read, so that one which cannot be read can still be deleted. */
    private S stampAt(String id, long version, IOContext context) {
        if (version == 0 || context.versionKey() == null) {
            return required(id, () -> storage.stamp(id));
        }
        Found<S> found = required(id, () -> storage.findForWrite(id, context));
        // A record with other data under the version's key is shown as version 1 once a step has moved that data.
        if (context.versionOf(found.record()) != 0 || version != 1) {
            context.requireVersion(id, versioned(found.record(), context), version);
        }
        return found.stamp();
    }

    /** Repeats an attempt for as long as it gives null, which means that another write came first. */
    private <T> T write(String id, Supplier<@Nullable T> attempt) {
        // A transaction may hold the row lock that the turn's owner waits for, so it does not queue behind that owner.
        return turns.take(id, !storage.inTransaction(), () -> repeat(id, attempt));
    }

    /** Keeps the turn between attempts, since one may end with a connection or a lock that the next in line needs. */
    private static <T> T repeat(String id, Supplier<@Nullable T> attempt) {
        for (int attempts = 0; attempts < MOST_ATTEMPTS; attempts++) {
            T written = attempt.get();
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
    public Object identity() {
        return storage.referenceLocks().identity();
    }

    @Override
    public Object content(IOContext context) {
        seeder.accept(context);
        return storage.content();
    }

    @Override
    public Object realm() {
        return storage.referenceLocks().realm();
    }

    @Override
    public AtomicReference<@Nullable KnownTypes> referrers() {
        return referrers;
    }

    @Override
    public void keepUnique(List<UniqueKey> keys) {
        storage.uniqueValues().declare(keys);
    }

    @Override
    public void awaitUnique(IOContext context) {
        seeder.accept(context);
        storage.uniqueValues().await(context);
    }

    @Override
    public @Nullable String holderOf(UniqueKey key, JsonNode sample, IOContext context) {
        seeder.accept(context);
        return storage.uniqueValues().holderOf(key, sample, context);
    }

    @Override
    public Guard guard(boolean deletes) {
        return storage.referenceLocks().guard(deletes);
    }

    @Override
    public Set<String> lock(Collection<String> ids, boolean toDelete, IOContext context) {
        seeder.accept(context);
        return storage.referenceLocks()
                .lock(ids.stream().filter(Ids::isPossible).toList(), toDelete);
    }

    @Override
    public void requireCurrent(Query query, IOContext context) {
        storage.referenceLocks().requireCurrent(query, context);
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
