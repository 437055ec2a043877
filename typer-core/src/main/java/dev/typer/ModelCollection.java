package dev.typer;

import dev.typer.internal.collection.CollectionClasses;
import dev.typer.internal.collection.ListEdits;
import dev.typer.internal.collection.Lookups;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.collection.Orders;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.event.ItemEvents;
import dev.typer.internal.json.Copies;
import dev.typer.internal.json.ListReader;
import dev.typer.internal.json.Updates;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.sync.LiveUpdates;
import dev.typer.internal.sync.SyncState;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import dev.typer.io.Query;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An observable list of models, with lookup by id in constant time. It holds no null, and no model or id twice.
 *
 * <p>It owns its models, so adding one that has an owner throws an {@link IllegalArgumentException}; a removed model
 * can be added elsewhere. Each operation, bulk ones too, is one transaction. See {@link Node} for threads and I/O.
 *
 * @param <M> the models
 */
@SuppressWarnings("exports")
public non-sealed class ModelCollection<M extends Model> extends ModelList<M> implements Node, Ends<M> {
    private static final long serialVersionUID = 1L;

    static {
        CollectionClasses.provide(ModelCollection.class, () -> new ModelCollection<>(Membership.OWNED));
    }

    /** For a custom collection class, which names its model as the type argument. */
    @SuppressWarnings("this-escape")
    protected ModelCollection() {
        CollectionClasses.declare(Nodes.items(this), getClass());
    }

    ModelCollection(Membership membership) {
        Nodes.items(this).membership = membership;
    }

    /** An empty collection, of the class that the model's definition names if it names one. */
    public static <M extends Model> ModelCollection<M> of(Class<M> type) {
        return of(ModelType.of(type));
    }

    /** An empty collection of a type defined at run time. */
    public static <M extends Model> ModelCollection<M> of(ModelType<M> type) {
        return from(type, List.of(), Options.lenient());
    }

    /** A collection read leniently from a JSON array, in any form that {@link Node} lists. */
    public static <M extends Model> ModelCollection<M> from(Class<M> type, Object json) {
        return from(type, json, Options.lenient());
    }

    /**
     * A collection read from a JSON array.
     *
     * @throws ValidationException in strict mode, with every fault
     */
    public static <M extends Model> ModelCollection<M> from(Class<M> type, Object json, Options options) {
        return from(ModelType.of(type), json, options);
    }

    /** A collection of a type defined at run time, read leniently from a JSON array. */
    public static <M extends Model> ModelCollection<M> from(ModelType<M> type, Object json) {
        return from(type, json, Options.lenient());
    }

    /** A collection of a type defined at run time, read from a JSON array. */
    public static <M extends Model> ModelCollection<M> from(ModelType<M> type, Object json, Options options) {
        return make(ModelCollection.class, Fronts.inner(type), Membership.OWNED, json, options);
    }

    /** An empty collection of a custom class. Unlike {@code new}, it calls {@link #initialize()}. */
    public static <C extends ModelCollection<?>> C create(Class<C> type) {
        return create(type, List.of(), Options.lenient());
    }

    /**
     * A collection of a custom class, read from a JSON array.
     *
     * @throws ValidationException in strict mode, with every fault
     */
    public static <C extends ModelCollection<?>> C create(Class<C> type, Object json, Options options) {
        Membership membership = Membership.ofClass(type);
        return type.cast(make(type, CollectionClasses.itemSchema(type), membership, json, options));
    }

    /** An empty collection that observes models without owning, validating or disposing of them. */
    public static <M extends Model> ModelCollection<M> ofRefsTo(Class<M> type) {
        return make(ModelCollection.class, Schemas.of(type), Membership.OBSERVED, List.of(), Options.lenient());
    }

    private static <M extends Model> ModelCollection<M> make(
            Class<?> type, Schema schema, Membership membership, Object json, Options options) {
        return Values.unchecked(Updates.newCollection(
                CollectionClasses.factory(type, schema, membership, null), json, Fronts.inner(options)));
    }

    /** Runs when Typer has made the collection, also as a copy: after its models are in, before it has an owner. */
    @Override
    protected void initialize() {}

    /** The fault of the collection as a whole, or null. The answer is cached until something in it changes. */
    @Override
    protected @Nullable String validate() {
        return null;
    }

    /** The model with that id, in any form: 7 and "7" are one id. Given a model, finds it or another with its id. */
    public @Nullable M byId(@Nullable Object id) {
        return Values.unchecked(read(() -> Lookups.byId(this, id)));
    }

    /** The model with that {@link Node#clientId()}, or null. */
    public @Nullable M byClientId(String clientId) {
        return Values.unchecked(read(() -> Lookups.byClientId(this, clientId)));
    }

    /** The model at an index, which counts from the end if it is negative; null if there is none. */
    public @Nullable M at(int index) {
        return read(() -> index >= size() || index < -size() ? null : get(index < 0 ? index + size() : index));
    }

    /** The first model; throws a {@link NoSuchElementException} if there is none. */
    @Override
    public M getFirst() {
        return present(at(0));
    }

    /** The last model; throws a {@link NoSuchElementException} if there is none. */
    @Override
    public M getLast() {
        return present(at(-1));
    }

    private M present(@Nullable M model) {
        if (model == null) {
            throw new NoSuchElementException(Nodes.describe(this) + " is empty");
        }
        return model;
    }

    /** Adds at the start, without sorting. */
    @Override
    public void addFirst(M model) {
        add(0, model);
    }

    /** Adds at the end, without sorting. */
    @Override
    public void addLast(M model) {
        List<M> given = List.of(model);
        Transaction.edit(this, transaction -> ListEdits.insert(transaction, this, -1, given, false));
    }

    /** Removes and returns the first model; throws a {@link NoSuchElementException} if there is none. */
    @Override
    public M removeFirst() {
        return take(transaction -> remove(indexOf(getFirst())));
    }

    /** Removes and returns the last model; throws a {@link NoSuchElementException} if there is none. */
    @Override
    public M removeLast() {
        return take(transaction -> remove(indexOf(getLast())));
    }

    /**
     * Adds the models of a JSON array, or of one object. Those whose id is already there are ignored.
     *
     * @return the models that the input stands for, new or not, in its order
     */
    public List<M> addJson(Object json) {
        return addJson(json, Options.lenient());
    }

    /** Like {@link #addJson(Object)}; see {@link Options#at}, {@link Options#withMerge} and {@link Options#withSort}. */
    public List<M> addJson(Object json, Options options) {
        return Values.unchecked(Updates.add(this, modelsOrJson(json), Fronts.inner(options)));
    }

    /** Replaces the content with new models. Fires {@link Event#RESET} and no event for each model. */
    public void reset(Object json) {
        reset(json, Options.lenient());
    }

    /** Like {@link #reset(Object)}, with those options. */
    public void reset(Object json, Options options) {
        Updates.update(this, modelsOrJson(json), Fronts.inner(options), ListReader.Operation.RESET);
    }

    private static Object modelsOrJson(Object json) {
        return json instanceof Model ? List.of(json) : json;
    }

    /** Removes the model with that id. Returns whether there was one. */
    public boolean removeById(Object id) {
        return removeAllById(List.of(id));
    }

    /** Removes the models with those ids, and announces them in that order. Returns whether there were any. */
    public boolean removeAllById(Collection<?> ids) {
        return removeAllById(ids, Options.lenient());
    }

    /** Like {@link #removeAllById(Collection)}; see {@link Options#silently()}. */
    public boolean removeAllById(Collection<?> ids, Options options) {
        List<?> given = new ArrayList<>(ids);
        return edit(transaction -> {
            transaction.silent |= Fronts.inner(options).silent;
            return ListEdits.remove(transaction, this, given, id -> Lookups.entryById(this, id));
        });
    }

    /** Runs an action on each model, in one transaction. */
    public void updateEach(Consumer<? super M> action) {
        transaction(() -> forEach(action));
    }

    /** One value of each model. */
    public <V extends @Nullable Object> List<V> pluck(Function<? super M, V> getter) {
        return stream().<V>map(getter).toList();
    }

    /** One attribute of each model, by name or dotted path. */
    public List<@Nullable Object> pluck(String path) {
        return this.<@Nullable Object>pluck(model -> model.get(path));
    }

    /** The models that pass. */
    public List<M> filter(Predicate<? super M> test) {
        return stream().filter(test).toList();
    }

    /** The models that have those values, keyed by attribute name or dotted path. */
    public List<M> filter(Map<String, ? extends @Nullable Object> values) {
        return filter(model -> Lookups.matches(model, values));
    }

    /** Whether all models pass. */
    public boolean every(Predicate<? super M> test) {
        return stream().allMatch(test);
    }

    /** Whether all models have those values. */
    public boolean every(Map<String, ? extends @Nullable Object> values) {
        return every(model -> Lookups.matches(model, values));
    }

    /** Whether any model passes. */
    public boolean some(Predicate<? super M> test) {
        return stream().anyMatch(test);
    }

    /** Whether any model has those values. */
    public boolean some(Map<String, ? extends @Nullable Object> values) {
        return some(model -> Lookups.matches(model, values));
    }

    /**
     * Sorts now and after each add and update, but not after a model's own change. Null stops the sorting. If the order
     * depends on anything but the models and their references, call {@link #sort()} when that changes.
     */
    public void keepSorted(@Nullable Comparator<? super M> order) {
        Transaction.edit(this, transaction -> ListEdits.keepSorted(transaction, this, Values.unchecked(order)));
    }

    /** Keeps the collection sorted by a key, with nulls first. */
    public <K extends Comparable<? super K>> void keepSortedBy(Function<? super M, @Nullable K> key) {
        keepSorted(Comparator.<M, K>comparing(Values.unchecked(key), Comparator.nullsFirst(Comparator.naturalOrder())));
    }

    /** Keeps the collection sorted by attributes; a leading {@code -} means descending. */
    public void keepSortedBy(String... attributes) {
        keepSorted(Orders.by(Nodes.items(this).schema(), List.of(attributes)));
    }

    /** Sorts again by the collection's comparator, as is needed after a model's own change. */
    public void sort() {
        if (read(Nodes.items(this)::comparator) == null) {
            throw new IllegalStateException(Nodes.describe(this) + " has no comparator; call keepSorted first");
        }
        sort(null);
    }

    /** A copy with no owner, listeners or endpoint of its own. The models are copied if the collection owns them. */
    public ModelCollection<M> copy() {
        return Values.unchecked(Copies.root(this));
    }

    /** A subset of this collection, with those models or ids. */
    public Subset<M> createSubset(Collection<?> modelsOrIds) {
        Supplier<ModelCollection<?>> subsets =
                CollectionClasses.factory(Subset.class, Nodes.items(this).schema(), Membership.SUBSET, null);
        Supplier<ModelCollection<?>> ofThis = () -> {
            ModelCollection<?> begun = subsets.get();
            Nodes.items(begun).extras().master = this;
            return begun;
        };
        return Values.unchecked(Updates.newCollection(ofThis, List.copyOf(modelsOrIds), Mode.LENIENT));
    }

    /** Listens to {@link Event#ADD}. */
    public Subscription onAdd(Consumer<? super M> listener) {
        return on(Event.ADD, Values.<Consumer<Model>>unchecked(listener));
    }

    /** Listens to {@link Event#REMOVE}. */
    public Subscription onRemove(Consumer<? super M> listener) {
        return on(Event.REMOVE, Values.<Consumer<Model>>unchecked(listener));
    }

    /** Listens to {@link Event#ITEM_CHANGE}. */
    public Subscription onItemChange(Consumer<? super M> listener) {
        return on(Event.ITEM_CHANGE, Values.<Consumer<Model>>unchecked(listener));
    }

    /** Listens to {@link Event#SORT}. */
    public Subscription onSort(Runnable listener) {
        return Sources.run(this, Event.SORT, listener);
    }

    /** Listens to {@link Event#UPDATE}. */
    public Subscription onUpdate(Runnable listener) {
        return Sources.run(this, Event.UPDATE, listener);
    }

    /** Listens to {@link Event#RESET}. */
    public Subscription onReset(Runnable listener) {
        return Sources.run(this, Event.RESET, listener);
    }

    /** Listens to an event of every model, for as long as the model is in the collection. */
    public <T extends @Nullable Object> Subscription onItem(Event<T> event, BiConsumer<? super M, ? super T> listener) {
        return ItemEvents.add(
                this, model -> model.on(event, payload -> listener.accept(Values.<M>unchecked(model), payload)));
    }

    /** Makes the collection fire an event whenever one of its models does. */
    public <T extends @Nullable Object> Subscription relay(Event<T> event) {
        return onItem(event, (model, payload) -> trigger(event, payload));
    }

    /**
     * How many records matched the last fetch, beyond its offset and limit too. Before any fetch, the size.
     *
     * <p>After {@link ModelQuery#list()}, a fetch by cursor, or one from a server that states no total, the first call may have
     * to ask the endpoint to count. It then blocks, and can throw an {@link dev.typer.io.EndpointException}.
     */
    public long total() {
        long total = read(() -> SyncState.of(this).listed).total();
        return total < 0 ? size() : total;
    }

    /**
     * The cursor for the page after this one, if this one was asked for {@linkplain Query#after by cursor}. Null at the
     * end of the list.
     *
     * @since 0.2.0
     */
    public @Nullable String nextCursor() {
        return read(() -> SyncState.of(this).listed).next();
    }

    /**
     * Fetches, then keeps the collection equal to its endpoint until the subscription is closed. Unsaved edits stay.
     * Updates are applied on a background thread, so a tree that is not a store's needs the form with an executor.
     */
    public Subscription liveUpdates() {
        return liveUpdates(Query.all());
    }

    /**
     * Like {@link #liveUpdates()}, for the records that pass the query's filters and conditions.
     *
     * @throws IllegalArgumentException if the query has an offset, a limit or a cursor
     */
    public Subscription liveUpdates(Query query) {
        return liveUpdates(query, Runnable::run);
    }

    /** Like {@link #liveUpdates(Query)}, applying updates on that executor, which must keep their order. */
    public Subscription liveUpdates(Query query, Executor executor) {
        return LiveUpdates.start(this, query, executor);
    }
}
