package dev.typer;

import dev.typer.internal.record.Loaded;
import dev.typer.internal.record.QueryKey;
import dev.typer.internal.record.QueryResults;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.sync.Listed;
import dev.typer.internal.sync.Replies;
import dev.typer.internal.sync.SyncState;
import dev.typer.internal.text.Texts;
import dev.typer.internal.tree.Values;
import dev.typer.io.Condition;
import dev.typer.io.EndpointException;
import dev.typer.io.Query;
import dev.typer.io.Where;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records of a {@link ModelRepository}, much as a Spring Data {@code Specification} with a {@code Pageable} does.
 *
 * <pre>
 * ModelCollection&lt;Article&gt; page = articles.query()
 *         .where(Article::getTags).contains("java")
 *         .where("address.city").is("Oslo")
 *         .sortByDescending(Article::getCreatedAt)
 *         .limit(20)
 *         .list();
 * </pre>
 *
 * <p>A key is a getter, or a dotted path of Java or JSON names. Each method checks its key and values at once, and throws
 * an {@link IllegalArgumentException} that suggests the right name. So does a query beyond the {@link Limits}.
 *
 * <p>Every endpoint gives the same answer. What an endpoint cannot do itself is done here, while paging through its
 * records. Queries look at what is stored, so a record that lacks an attribute does not match its default until {@link
 * ModelRepository#migrate()} has stored that.
 *
 * <p><b>Threads.</b> A query is immutable and safe for many threads; each method that refines it returns a new one. The
 * methods that give results block, and throw an {@link EndpointException} if the endpoint fails. Their models belong to the
 * caller. A record that cannot be read is left out, and the settings' problem handler is told.
 *
 * @param <M> the model
 * @since 0.2.0
 */
@SuppressWarnings("overloads") // A method reference picks the right distinct, and keys are method references.
public final class ModelQuery<M extends Model> {
    private final StoredRecords<M> records;

    /** With JSON names as keys, and with the values as they were given. */
    private final Query query;

    /**
     * The getter of a list, set or subset. It lets {@link #distinct(Items)} return the members instead of whole lists.
     *
     * @param <M> the model
     * @param <V> a member
     */
    @FunctionalInterface
    public interface Items<M, V> extends Function<M, @Nullable Collection<V>> {}

    ModelQuery(StoredRecords<M> records, Query query) {
        this.records = records;
        this.query = query;
    }

    /** Starts a condition on an attribute. All conditions must hold. */
    public Where<ModelQuery<M>> where(Function<? super M, ? extends @Nullable Object> getter) {
        return where(nameOf(getter));
    }

    /** Starts a condition on an attribute or a dotted path, which may lead into nested models, lists, maps and records. */
    public Where<ModelQuery<M>> where(String key) {
        records.keys().require(key);
        return query.where(key).andThen(this::checked);
    }

    /**
     * Keeps the records that match at least one alternative. Each function gets an empty query, and adds conditions to it:
     * {@code anyOf(it -> it.where(Task::isDone).is(true), it -> it.where(Task::getDue).is(null))}.
     *
     * @throws IllegalArgumentException if an alternative sorts or pages
     */
    @SafeVarargs
    public final ModelQuery<M> anyOf(UnaryOperator<ModelQuery<M>>... alternatives) {
        List<List<Condition>> groups = new ArrayList<>();
        for (UnaryOperator<ModelQuery<M>> alternative : alternatives) {
            Query one = Query.all().anyOf(empty -> alternative.apply(with(empty)).query);
            groups.addAll(((Condition.AnyOf) one.conditions().get(0)).alternatives());
        }
        return checked(query.and(new Condition.AnyOf(groups)));
    }

    /** Adds an ascending sort key. Null comes first, text goes by code point, an enum by name, and ties by creation. */
    public ModelQuery<M> sortBy(Function<? super M, ? extends @Nullable Object> getter) {
        return sortBy(nameOf(getter));
    }

    /** Like {@link #sortBy(Function)}, by a name or a dotted path. A leading minus sign, as in {@code "-name"}, reverses it. */
    public ModelQuery<M> sortBy(String key) {
        records.binder().sort(Query.all(), key, false);
        return checked(query.sortBy(key));
    }

    /** Adds a descending sort key. Null comes last, and ties still keep creation order. */
    public ModelQuery<M> sortByDescending(Function<? super M, ? extends @Nullable Object> getter) {
        return sortByDescending(nameOf(getter));
    }

    /** Like {@link #sortByDescending(Function)}, by a name or a dotted path. */
    public ModelQuery<M> sortByDescending(String key) {
        records.binder().sort(Query.all(), key, true);
        return checked(query.sortByDescending(key));
    }

    /** Skips that many records. The endpoint has to pass over them, so use {@link #after} to go deep into a long list. */
    public ModelQuery<M> offset(long count) {
        return with(query.offset(count));
    }

    /** Gives at most that many records. */
    public ModelQuery<M> limit(int count) {
        return with(query.limit(count));
    }

    /**
     * Pages by cursor, which costs the same at any depth and skips no record when earlier ones are deleted. A cursor that
     * is not from this list and sort makes the query throw an {@link IllegalArgumentException} when it runs.
     *
     * @param cursor null or empty for the first page, and then the {@link ModelCollection#nextCursor()} of the page before
     */
    public ModelQuery<M> after(@Nullable String cursor) {
        return with(query.after(cursor));
    }

    /** The same query, for {@code fetch}, live updates or a controller's {@code scope}. */
    public Query toQuery() {
        return query;
    }

    /** The matching models within the window. Nothing is counted unless you call {@link ModelCollection#total()}. */
    public ModelCollection<M> list() {
        QueryResults<M> results = results();
        QueryResults.Found<M> found = results.list();
        found.models().forEach(Replies::markFetched);
        ModelCollection<M> page = records.newCollection();
        page.addAll(found.models());
        SyncState.of(page).listed =
                found.total() < 0 ? new Listed(results::count, found.next()) : new Listed(found.total(), found.next());
        return page;
    }

    /** The first model that {@link #list()} would give. */
    public Optional<M> first() {
        return limit(Math.min(1, query.limit())).stream().findFirst();
    }

    /** How many records match, whatever the offset, limit and cursor. Those that cannot be read may count too. */
    public long count() {
        return results().count();
    }

    /**
     * The same models as {@link #list()}, read in batches as the stream is consumed, so any number of them fits in memory.
     * The stream holds no connection and need not be closed. You may change or delete records meanwhile; it is no snapshot,
     * so it may or may not show such a change.
     */
    public Stream<M> stream() {
        Spliterator<Loaded<M>> batches =
                Spliterators.spliteratorUnknownSize(results().iterator(), Spliterator.ORDERED | Spliterator.NONNULL);
        return StreamSupport.stream(batches, false).map(stored -> {
            Replies.markFetched(stored.model());
            return stored.model();
        });
    }

    /**
     * The different values that the matching records have for an attribute, in ascending order and without null. The offset
     * and limit apply to the values. For a reference they are the targets that exist, read from their type's endpoint.
     *
     * @throws IllegalArgumentException if the attribute is an array, holds owned models, or refers to a type with no endpoint
     */
    public <V extends @Nullable Object> List<V> distinct(Function<M, V> getter) {
        QueryKey key = records.keys().require(nameOf(getter));
        if (key.type().isArrayType() && !key.isValue()) {
            throw new IllegalArgumentException(
                    "A getter cannot give the members of an array; use distinct(" + Texts.quote(key.name()) + ")");
        }
        QueryResults<M> results = results();
        StoredRecords<Model> targets = results.targetsOf(key);
        List<Object> values = results.distinct(key);
        return Values.unchecked(targets == null ? values : withIds(targets, values));
    }

    /** Like {@link #distinct(Function)}, for the members of a list, set or subset, such as all the tags in use. */
    public <V extends @Nullable Object> List<V> distinct(Items<M, V> getter) {
        Function<M, @Nullable Collection<V>> whole = getter;
        return Values.unchecked(distinct(whole));
    }

    /** Like {@link #distinct(Function)}, by a name or a dotted path. A list gives its members, and a reference its ids. */
    public List<Object> distinct(String key) {
        return results().distinct(records.keys().require(key));
    }

    private static List<Model> withIds(StoredRecords<Model> targets, List<Object> ids) {
        List<Model> models = targets.findAll(ids);
        models.forEach(Replies::markFetched);
        return models;
    }

    /**
     * Deletes the records that {@link #list()} would give, one at a time, as {@link ModelRepository#delete} does. A
     * record that stops matching before its turn stays; only with a {@code @Version} is that check atomic with the deletion.
     * After a failure, the earlier deletions stand, unless a database transaction rolls them back.
     *
     * @return how many records it deleted, not counting those that went in a cascade
     */
    public long delete() {
        return results().delete();
    }

    private String nameOf(Function<? super M, ? extends @Nullable Object> getter) {
        return records.keys().nameOf((M model) -> getter.apply(model));
    }

    private ModelQuery<M> with(Query changed) {
        return new ModelQuery<>(records, changed);
    }

    private ModelQuery<M> checked(Query changed) {
        records.binder().bind(changed);
        return with(changed);
    }

    private QueryResults<M> results() {
        return new QueryResults<>(records, records.binder().bind(query));
    }

    /** Names the type and the conditions. */
    @Override
    public String toString() {
        return query + " of " + records.type().name();
    }
}
