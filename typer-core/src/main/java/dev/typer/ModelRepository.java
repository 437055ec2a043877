package dev.typer;

import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.record.Loaded;
import dev.typer.internal.record.Migration;
import dev.typer.internal.record.ServerAttributes;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.record.UniqueLookup;
import dev.typer.internal.record.Versions;
import dev.typer.internal.sync.Replies;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.ConflictException;
import dev.typer.io.EndpointException;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import dev.typer.schema.ModelType;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Creates, reads, changes and deletes the records of one model type, much as a Spring Data repository does for entities.
 * Under Spring, inject {@code ModelRepository<Article>} for any model that has an endpoint.
 *
 * <pre>
 * ModelRepository&lt;Article&gt; articles = ModelRepository.of(Article.class, Endpoints.memory());
 * Article made = articles.create(Map.of("title", "Draft"));
 * Article now = articles.modify(made.id(), article -&gt; article.setTitle("Final"));
 * </pre>
 *
 * <p><b>Threads.</b> A repository keeps no state, and is safe for many threads. Each call blocks, and goes to the
 * endpoint at once, also inside a {@link Node#transaction}. Each model that it returns is a new one that belongs to the
 * caller: changing it changes nothing in storage, unless the caller goes on to {@link Model#save()} it.
 *
 * <p><b>Stored data.</b> A write changes only what was changed. Keys that the type does not know, values that it cannot
 * read and other spellings of a value all stay in the record until that attribute is assigned.
 *
 * <p><b>Ids</b> are taken in any form, so 7 and "7" name one record. Any method throws an {@link EndpointException} if
 * the endpoint fails.
 *
 * <p><b>Indexes and constraints.</b> Making a repository has the endpoint make the type's {@linkplain
 * dev.typer.annotation.Indexed indexes}, which can take a while the first time. It throws a {@link DefinitionException} if the
 * endpoint cannot keep a {@linkplain dev.typer.annotation.Unique unique value} or an {@link dev.typer.annotation.OnDelete}. A
 * delete honours the references of every type that has a repository with the same {@link Settings}, so make all repositories
 * before you delete. Spring finds the types itself.
 *
 * @param <M> the model
 * @since 0.2.0
 */
public final class ModelRepository<M extends Model> {
    private final StoredRecords<M> records;
    private final Settings settings;

    /**
     * How far {@link #migrate(Consumer)} has come.
     *
     * @param total about how many records there are; others may add and delete some meanwhile
     * @param checked how many it has looked at
     * @param rewritten how many of those it wrote
     * @param failed how many of those it had to leave as they are; the log says why
     * @since 0.2.0
     */
    public record Progress(long total, long checked, long rewritten, long failed) {}

    private ModelRepository(ModelType<M> type, @Nullable IOEndpoint endpoint, Settings settings) {
        records = new StoredRecords<>(type, endpoint, settings);
        this.settings = settings;
        records.prepare();
    }

    /** A repository on that endpoint, with the {@linkplain Settings#global() global settings} of this moment. */
    public static <M extends Model> ModelRepository<M> of(Class<M> type, IOEndpoint endpoint) {
        return of(ModelType.of(type), endpoint);
    }

    /** Like {@link #of(Class, IOEndpoint)}, for a type defined at run time. */
    public static <M extends Model> ModelRepository<M> of(ModelType<M> type, IOEndpoint endpoint) {
        return new ModelRepository<>(type, Objects.requireNonNull(endpoint, "endpoint"), Settings.global());
    }

    /**
     * A repository on the endpoint that the type declares. A named endpoint is looked up in the settings on each call.
     *
     * @throws IllegalArgumentException if the type declares no endpoint
     */
    public static <M extends Model> ModelRepository<M> of(Class<M> type, Settings settings) {
        return of(ModelType.of(type), settings);
    }

    /** Like {@link #of(Class, Settings)}, for a type defined at run time. */
    public static <M extends Model> ModelRepository<M> of(ModelType<M> type, Settings settings) {
        return new ModelRepository<>(type, null, Objects.requireNonNull(settings, "settings"));
    }

    /**
     * Stores a new record, and never overwrites one. It keeps the id that it is given, and otherwise gets one from the
     * endpoint. The exception is a model whose id came from a client, as that of a {@code @RequestBody} does: that id is
     * dropped, unless code has assigned the id since.
     *
     * @param json a model, which is left as it is, or JSON in any form that {@link Node} lists, which is read strictly
     * @return the record as stored, with its id and version
     * @throws ValidationException if the model or the JSON is invalid or breaks a constraint; nothing is written
     * @throws ConflictException if the id is taken
     */
    public M create(Object json) {
        return handOver(records.create(newModel(json), record -> {}));
    }

    private M newModel(Object json) {
        ModelType<M> type = records.type();
        if (!(json instanceof Model model)) {
            return type.from(json, Options.strict().withSettings(settings));
        } else if (!Fronts.inner(type).accepts(Nodes.model(model))) {
            throw new IllegalArgumentException("A repository of " + type.name() + " cannot store a "
                    + ModelType.of(model).name());
        }
        M copy = ServerAttributes.copyToCreate(type.modelClass().cast(model));
        // The record must have the JSON names that this repository reads, whatever settings the model had.
        Nodes.side(copy).settings = settings;
        return copy;
    }

    /**
     * Reads one record.
     *
     * @throws NotFoundException if there is no such record
     * @throws UnreadableRecordException if it is damaged, or is not of this type
     */
    public M get(Object id) {
        return handOver(records.read(records.idOf(id)));
    }

    /** Like {@link #get}, but empty if there is no such record. */
    public Optional<M> find(Object id) {
        try {
            return Optional.of(get(id));
        } catch (NotFoundException missing) {
            return Optional.empty();
        }
    }

    /**
     * The record that has a value in a {@linkplain dev.typer.annotation.Unique unique} attribute, as for a sign-in by email. It
     * ignores case if the attribute does. Null and empty text find nothing.
     *
     * @throws IllegalArgumentException if the attribute is not unique by itself, or cannot have that value
     */
    public <V> Optional<M> findBy(Function<? super M, ? extends @Nullable V> getter, @Nullable V value) {
        String name = records.keys().nameOf((M model) -> getter.apply(model));
        return UniqueLookup.find(records, name, value).map(this::handOver);
    }

    /** Starts a query over all the records, in creation order. */
    public ModelQuery<M> query() {
        return new ModelQuery<>(records, Query.all());
    }

    /**
     * Reads a record, lets {@code change} edit its model, validates that and stores it, with no other write in between.
     * It needs no {@code @Version}. If another write comes first, {@code change} runs again on the newer record, so it
     * must have no side effects. If it throws, nothing is written and the caller gets that exception.
     *
     * @return the record as stored
     * @throws NotFoundException if there is no such record
     * @throws ValidationException if the result is invalid or breaks a constraint; nothing is written
     * @throws ConflictException if {@code change} assigns a stale version, such as that of a client's copy, or if
     *     the endpoint gives up on a record that keeps changing
     * @throws IllegalArgumentException if {@code change} assigns another id; one from a client's JSON is ignored
     */
    public M modify(Object id, Consumer<? super M> change) {
        Objects.requireNonNull(change, "change");
        String key = records.idOf(id);
        return handOver(records.modify(key, stored -> edit(key, stored, change), record -> {}));
    }

    private void edit(String key, Loaded<M> stored, Consumer<? super M> change) {
        M model = stored.model();
        Object id = model.id();
        ServerAttributes servers = ServerAttributes.of(model);
        change.accept(model);
        if (model.id() != null
                && !Nodes.is(model, Flags.ID_FROM_CLIENT)
                && !Objects.equals(Ids.text(id), Ids.text(model.id()))) {
            throw new IllegalArgumentException(
                    "modify cannot change the id of a " + records.type().name() + "; create a new record instead");
        }
        records.context().requireVersion(key, stored.json(), Versions.of(model));
        servers.restore();
    }

    /**
     * Deletes a record, even one that cannot be read, and does to the records that refer to it what their {@link
     * dev.typer.annotation.OnDelete} says.
     *
     * @throws NotFoundException if there is no such record
     * @throws ConflictException if a reference restricts it; nothing is changed
     */
    public void delete(Object id) {
        records.delete(records.idOf(id));
    }

    /**
     * Rewrites every record that has not had all {@linkplain Definition#migration migration steps} or lacks a default, so that
     * queries see what the models show. Each record is one atomic write, which raises its version and loses no concurrent write. So
     * it is safe on a running application, and can be interrupted or killed and run again. It logs its progress.
     *
     * <p>Records are not validated. One that cannot be read, fails a step or would break a constraint is logged and left as it is.
     *
     * @return how many records it wrote
     */
    public long migrate() {
        return migrate(progress -> {});
    }

    /**
     * Like {@link #migrate()}, and calls {@code listener} after each record, on this thread. If the listener throws, the migration
     * stops and the caller gets that exception.
     */
    public long migrate(Consumer<Progress> listener) {
        return Migration.run(records, Objects.requireNonNull(listener, "listener"));
    }

    /** The model counts as fetched, so that saving it sends what changed and never brings a deleted record back. */
    private M handOver(Loaded<M> stored) {
        Replies.markFetched(stored.model());
        return stored.model();
    }

    /** Names the type. */
    @Override
    public String toString() {
        return "ModelRepository of " + records.type().name();
    }
}
