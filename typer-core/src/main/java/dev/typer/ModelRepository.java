package dev.typer;

import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.record.Loaded;
import dev.typer.internal.record.Migration;
import dev.typer.internal.record.ServerAttributes;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.record.Versions;
import dev.typer.internal.sync.Replies;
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
 * <p><b>Indexes.</b> Making a repository has the endpoint make the type's {@linkplain dev.typer.annotation.Indexed indexes},
 * which can take a while the first time.
 *
 * @param <M> the model
 * @since 0.2.0
 */
public final class ModelRepository<M extends Model> {
    private final StoredRecords<M> records;
    private final Settings settings;

    private ModelRepository(ModelType<M> type, @Nullable IOEndpoint endpoint, Settings settings) {
        records = new StoredRecords<>(type, endpoint, settings);
        this.settings = settings;
        if (!records.context().indexes().isEmpty() && (endpoint != null || hasEndpointYet())) {
            records.prepare();
        }
    }

    /** A named endpoint may be registered later. Its first query then makes the indexes. */
    private boolean hasEndpointYet() {
        try {
            records.endpoint();
            return true;
        } catch (IllegalStateException unknownName) {
            return false;
        }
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
     * @throws ValidationException if the model or the JSON is invalid; nothing is written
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
     * @throws ValidationException if the result is invalid; nothing is written
     * @throws ConflictException if {@code change} assigns a stale version, such as that of a client's copy, or if
     *     the endpoint gives up on a record that keeps changing
     * @throws IllegalArgumentException if {@code change} assigns another id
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
        if (model.id() != null && !Objects.equals(Ids.text(id), Ids.text(model.id()))) {
            throw new IllegalArgumentException(
                    "modify cannot change the id of a " + records.type().name() + "; create a new record instead");
        }
        records.context().requireVersion(key, stored.json(), Versions.of(model));
        servers.restore();
    }

    /**
     * Deletes a record, even one that cannot be read.
     *
     * @throws NotFoundException if there is no such record
     */
    public void delete(Object id) {
        records.delete(records.idOf(id));
    }

    /**
     * Stores the defaults in every record that lacks one, so that filters see what the models show, and a default from
     * the clock or a supplier stops varying. Each record is one atomic write, which raises its version and loses no
     * concurrent write. So it is safe on a running application, and can be stopped and run again. Records are not
     * validated, and those that cannot be read are logged and left as they are.
     *
     * @return how many records it wrote
     */
    public long migrate() {
        return Migration.run(records);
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
