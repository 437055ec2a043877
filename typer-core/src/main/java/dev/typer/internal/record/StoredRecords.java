package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationException;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.json.Updates;
import dev.typer.internal.reference.LoadedTargets;
import dev.typer.internal.schema.EndpointRef;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.internal.text.Weight;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import dev.typer.schema.ModelType;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The records of one type at one endpoint, as models. {@code ModelRepository} and {@code ModelController} are both faces
 * of it. It keeps no state, and the models that it returns belong to the caller.
 */
public final class StoredRecords<M extends Model> {
    private static final int DELETE_ATTEMPTS = 100;
    private static final int IDS_IN_A_QUERY = 5_000;

    private final ModelType<M> type;
    private final Schema schema;
    private final @Nullable IOEndpoint given;
    private final Settings settings;
    private final Map<String, String> parameters;

    /**
     * With no endpoint given, the type's own is used.
     *
     * @throws IllegalArgumentException if the type has none
     */
    public StoredRecords(ModelType<M> type, @Nullable IOEndpoint given, Settings settings) {
        this(type, given, settings, Map.of());
        if (given == null && schema.endpoint == null) {
            throw new IllegalArgumentException(
                    schema.name + " has no endpoint; put @Endpoint on it, or pass an endpoint");
        }
    }

    private StoredRecords(
            ModelType<M> type, @Nullable IOEndpoint given, Settings settings, Map<String, String> parameters) {
        this.type = type;
        this.given = given;
        this.settings = settings;
        this.parameters = parameters;
        schema = Fronts.inner(type);
    }

    /** The records at a type's own endpoint. */
    public static StoredRecords<Model> of(Schema type, Settings settings) {
        return new StoredRecords<>(ModelType.of(type.instantiate()), null, settings);
    }

    /** The same records, for calls that carry a query's parameters. */
    public StoredRecords<M> withParametersOf(Query query) {
        return new StoredRecords<>(type, given, settings, query.parameters());
    }

    public ModelType<M> type() {
        return type;
    }

    RecordHome home() {
        EndpointRef declared = given == null ? Objects.requireNonNull(schema.endpoint) : new EndpointRef(given, null);
        return RecordHome.of(schema, declared, Fronts.inner(settings));
    }

    private IOEndpoint endpoint() {
        return home().endpoint();
    }

    /** A record as a {@link StoredFormListener} gets it, after the type's migration steps; null if one fails. */
    public @Nullable JsonNode upgraded(JsonNode stored) {
        RecordHome home = home();
        return home.rules().hasSteps ? home.migrating().upgradeIfPossible(stored.deepCopy(), context()) : stored;
    }

    public IOContext context() {
        return RecordFormat.context(schema, Fronts.inner(settings)).withParameters(parameters);
    }

    /**
     * The endpoint's form of an id in any form.
     *
     * @throws NotFoundException if no record of the type can have it
     */
    public String idOf(Object id) {
        String text = Ids.text(schema.ids().key(Objects.requireNonNull(id, "id")));
        if (text == null) {
            throw new NotFoundException("There is no record with the id " + Texts.quote(String.valueOf(id)));
        }
        return text;
    }

    /**
     * Reads a record into a new model, which keeps what it cannot use.
     *
     * @throws UnreadableRecordException if the record is not of the type at all
     */
    public Loaded<M> load(JsonNode record) {
        if (ServerReplies.mayBeWrapped(schema, Fronts.inner(settings), record)) {
            new ServerReplies(home(), context()).requireUnwrapped(record, false);
        }
        Supplier<String> id = () -> Texts.quote(String.valueOf(context().idOf(record)));
        Set<String> lacking = new LinkedHashSet<>();
        Mode loading = Mode.LENIENT.with(mode -> {
            mode.settings = settings;
            mode.reporter = fault -> Warnings.storedFault(schema, id, fault);
            mode.record = RecordInput.stored((model, attribute) -> {
                if (!attribute.spec.secret || !isAtServer(record)) {
                    lacking.add(Nodes.describe(model) + "." + attribute.name);
                }
            });
        });
        M model;
        try {
            model = Values.unchecked(Updates.newModel(schema, record, loading));
        } catch (ValidationException unreadable) {
            throw new UnreadableRecordException(
                    "The record " + id.get() + " is not a " + schema.name + ": " + unreadable.errors(), false, null);
        }
        if (!lacking.isEmpty()) {
            Warnings.lacksDefaults(schema, id, lacking);
        }
        Nodes.side(model).endpoint = given;
        Loaded<M> loaded = new Loaded<>(record, model);
        UnseenValues.check(schema, Fronts.inner(settings), loaded, id);
        ConstrainedValues.warnOfSpellings(model, id);
        return loaded;
    }

    /** Like {@link #load}, but logs and gives null. One such record must not end a list or a stream. */
    public @Nullable Loaded<M> loadIfReadable(JsonNode record) {
        try {
            Loaded<M> listed = load(record);
            Summaries.note(listed.model(), record, Fronts.inner(settings));
            return listed;
        } catch (UnreadableRecordException unreadable) {
            Config.warn(String.valueOf(unreadable.getMessage()));
            return null;
        }
    }

    public Loaded<M> read(String id) {
        JsonNode record = endpoint().read(id, context());
        new ServerReplies(home(), context()).requireRecord(id, record);
        return load(record);
    }

    private boolean isAtServer(JsonNode record) {
        IOContext context = context();
        return home().isAtServer(context.idOf(record), context);
    }

    /** The JSON that replaces a stored record. */
    JsonNode replacement(Loaded<?> stored, Mode writing) {
        JsonNode record = RecordTrees.of(stored.model(), writing, stored.json());
        return isAtServer(stored.json()) ? new WithheldSecrets(stored.model()).omitFrom(record) : record;
    }

    /** The models with those ids, in that order and as one result. It takes one call, if the endpoint supports that. */
    public List<M> findAll(Collection<?> ids) {
        List<String> wanted = ids.stream()
                .flatMap(id -> Stream.ofNullable(Ids.text(schema.ids().key(id))))
                .filter(id -> !id.isEmpty())
                .distinct()
                .toList();
        Map<String, JsonNode> found = new HashMap<>();
        for (int from = 0; from < wanted.size(); from += IDS_IN_A_QUERY) {
            new RecordsById(this, endpoint(), found)
                    .read(wanted.subList(from, Math.min(wanted.size(), from + IDS_IN_A_QUERY)));
        }
        List<M> models = wanted.stream()
                .flatMap(id -> Stream.ofNullable(found.get(id)))
                .flatMap(record -> Stream.ofNullable(loadIfReadable(record)))
                .map(Loaded::model)
                .toList();
        reportUnreadable(found.size() - models.size());
        makeOneResult(models);
        return models;
    }

    /** Whether the models have references with no path. */
    boolean loadsTargets() {
        return RecordRules.of(schema, Fronts.inner(settings)).loadsTargets;
    }

    /** Lets new models load the targets of their references together. */
    void makeOneResult(List<M> models) {
        if (loadsTargets()) {
            LoadedTargets.share(models);
        }
    }

    /**
     * Validates a model and stores it as a new record. The model must be the caller's own, and is left as it is.
     *
     * @param approve sees the record before it is written, and refuses it by throwing
     */
    public Loaded<M> create(M model, Consumer<Loaded<M>> approve) {
        requireStorable(model);
        JsonNode record = RecordTrees.of(model, RecordFormat.writing(model, true), MissingNode.getInstance());
        approve.accept(new Loaded<>(record, model));
        return load(completed(record, endpoint().create(record, context())));
    }

    /**
     * One atomic, validated read-modify-write. Both functions run again if another write comes first.
     *
     * @param change edits the model
     * @param approve sees the new record before it is written, and refuses it by throwing
     */
    public Loaded<M> modify(String id, Consumer<Loaded<M>> change, Consumer<Loaded<M>> approve) {
        return rewrite(id, stored -> {
            M model = stored.model();
            change.accept(stored);
            requireStorable(model);
            JsonNode record = replacement(stored, RecordFormat.writing(model, false));
            approve.accept(new Loaded<>(record, model));
            return record;
        });
    }

    private void requireStorable(M model) {
        RecordFormat.requireValid(model);
        UnlistedSubtypes.refuse(schema, model);
    }

    /** Replaces a record, atomically, by what a function makes of it. */
    Loaded<M> rewrite(String id, Function<Loaded<M>, JsonNode> change) {
        AtomicReference<JsonNode> sent = new AtomicReference<>();
        UnaryOperator<JsonNode> attempt = stored -> {
            RecordTrees.requireRoom(Weight.of(stored));
            home().requireWritable(stored);
            JsonNode record = change.apply(load(stored));
            sent.set(record);
            return record;
        };
        JsonNode reply = endpoint().modify(id, attempt, context());
        return load(completed(Objects.requireNonNull(sent.get()), reply));
    }

    /** An endpoint may answer a write with only part of the record. */
    private JsonNode completed(JsonNode sent, JsonNode reply) {
        new ServerReplies(home(), context()).requireUnwrapped(reply, true);
        return sent instanceof ObjectNode whole && reply instanceof ObjectNode part
                ? Trees.NODES.objectNode().setAll(whole).setAll(part)
                : reply;
    }

    /** Deletes a record, also one that cannot be read. A subtype leaves its siblings' records alone. */
    public void delete(String id) {
        RecordHome home = home();
        if (home.isSibling(id, context())) {
            throw new NotFoundException("There is no " + schema.name + " with the id " + Texts.quote(id));
        }
        Deletion.at(home).delete(id, 0, context());
    }

    /**
     * Deletes a record, and returns its last state. If it has a version, that is the state that {@code approve} saw.
     *
     * @param approve refuses by throwing; it runs again if another write comes first
     */
    public Loaded<M> delete(String id, Consumer<Loaded<M>> approve) {
        IOContext context = context();
        Loaded<M> stored = read(id);
        for (int attempt = 1; ; attempt++) {
            approve.accept(stored);
            try {
                Deletion.at(home()).delete(id, context.versionOf(stored.json()), context);
                return stored;
            } catch (ConflictException conflict) {
                if (attempt == DELETE_ATTEMPTS || !conflict.errors().isEmpty()) {
                    throw conflict;
                }
                Loaded<M> newer = read(id);
                if (newer.json().equals(stored.json())) {
                    // No write came first, so another attempt would end the same way.
                    throw conflict;
                }
                stored = newer;
            }
        }
    }

    /** The keys that code may query by. */
    public QueryKeys keys() {
        return new QueryKeys(schema, Fronts.inner(settings), false);
    }

    /** The keys that a client may query by, which are JSON names and no secrets. */
    public QueryKeys keysForClients() {
        return QueryKeys.forClients(type, settings);
    }

    public QueryBinder binder() {
        return new QueryBinder(schema, Fronts.inner(settings), () -> home().isAtServer(null, context()));
    }

    /** How to answer a query that has been through the {@link #binder()}. */
    public QueryPlan plan(Query bound) {
        RecordHome home = home();
        IOContext context = withParametersOf(bound).context();
        return new QueryPlan(home.endpoint(), bound, context, keys())
                .checkingRejects(new ServerReplies(home, context)::checkRejected);
    }

    /**
     * Makes the type's references known, and has the endpoint get ready for its indexes and constraints. A named endpoint that
     * does not exist yet does that on first use.
     *
     * @throws DefinitionException if the endpoint cannot keep a constraint
     */
    public void prepare() {
        RecordHome home = home();
        KnownTypes known = KnownTypes.of(home.config());
        known.add(home);
        known.addReachable(schema, home.config());
        Preparation.runIfPossible(home);
    }

    /** Tells the settings' problem handler that a result lacks records which cannot be read. */
    public void reportUnreadable(int count) {
        Warnings.unreadable(schema, Fronts.inner(settings), count);
    }

    public Settings settings() {
        return settings;
    }

    /** An empty collection that has the same endpoint and settings as the models. */
    public ModelCollection<M> newCollection() {
        ModelCollection<M> list =
                ModelCollection.from(type, List.of(), Options.lenient().withSettings(settings));
        Nodes.side(list).endpoint = given;
        return list;
    }
}
