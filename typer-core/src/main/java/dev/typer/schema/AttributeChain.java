package dev.typer.schema;

import dev.typer.Definition;
import dev.typer.Event;
import dev.typer.EventSource;
import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Settings;
import dev.typer.Subset;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.event.ValueEvents;
import dev.typer.internal.reference.Master;
import dev.typer.internal.reference.MasterPath;
import dev.typer.internal.schema.EndpointRef;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.schema.SpecEditor;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.tree.Values;
import dev.typer.io.IOEndpoint;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * The calls that describe an attribute. An {@link AttributeType} answers each with a changed copy; the attribute of a
 * {@link Definition} changes itself.
 *
 * <p>Hooks and watchers run inside the transaction, under the store's lock if there is one. If one throws, the
 * transaction is undone. Forms that take only the value are not called for null.
 *
 * @param <M> the model
 * @param <V> the value
 * @param <S> the type that the calls return
 */
@SuppressWarnings("exports")
public abstract class AttributeChain<M extends Model, V extends @Nullable Object, S> extends SpecEditor<S> {
    /** For Typer's own subclasses. */
    protected AttributeChain() {}

    /** Takes on all the calls made on a reusable type. */
    public S as(AttributeType<V> type) {
        return edit(type::applyTo);
    }

    /** Starts with that value. Each model gets its own copy of one that is mutable. */
    public S defaultValue(@Nullable V value) {
        return edit(spec -> spec.defaultTo(value));
    }

    /** Starts with what {@code supplier} gives, which is asked only when the input lacks the attribute. */
    public S defaultFrom(Supplier<? extends V> supplier) {
        return edit(spec -> spec.defaultFrom(supplier));
    }

    /** Starts with that JSON, cast to the attribute's type. */
    public S defaultJson(String json) {
        JsonNode tree = JsonText.parse(json, Limits.defaults());
        return edit(spec -> spec.defaultJson(tree));
    }

    /** Takes null with no warning, and starts as null unless there is a default. */
    public S nullable() {
        return edit(spec -> spec.nullable = true);
    }

    /** Is invalid while null, empty, or a primitive zero or false. Checked first, with the message "Required". */
    public S required() {
        return required("Required");
    }

    /** Like {@link #required()}, with that message. */
    public S required(String message) {
        return edit(spec -> spec.required = message);
    }

    /** Is invalid unless the value passes. Checks run in order, until one fails, and are not called for null. */
    public S check(Predicate<? super V> test, String message) {
        return check((model, value) -> test.test(value), message);
    }

    /** Like {@link #check(Predicate, String)}, with the message "Invalid". */
    public S check(Predicate<? super V> test) {
        return check(test, "Invalid");
    }

    /** Like {@link #check(Predicate, String)}, for a check that looks at the model too. */
    public S check(BiPredicate<? super M, ? super V> test, String message) {
        return edit(spec -> spec.checks.add(new Spec.Check(Values.unchecked(test), message)));
    }

    /** Runs the checks on every validation, because they depend on something that Typer cannot see. */
    public S uncached() {
        return edit(spec -> spec.uncached = true);
    }

    /** Transforms the value that the getter returns. JSON and checks see the stored one. */
    public S onGet(UnaryOperator<V> hook) {
        return onGet((model, value) -> value == null ? value : hook.apply(value));
    }

    /** Like {@link #onGet(UnaryOperator)}, with the model, and for null too. */
    public S onGet(BiFunction<? super M, V, V> hook) {
        return edit(spec -> spec.getHooks.add(Values.unchecked(hook)));
    }

    /** Transforms a new value after its cast and before it is stored. Not called for a default or an equal value. */
    public S onSet(UnaryOperator<V> hook) {
        return onSet((model, value) -> value == null ? value : hook.apply(value));
    }

    /** Like {@link #onSet(UnaryOperator)}, with the model, and for null too. */
    public S onSet(BiFunction<? super M, V, V> hook) {
        return edit(spec -> spec.setHooks.add(Values.unchecked(hook)));
    }

    /** A set hook that cancels the assignment, with no error, unless the value passes. */
    public S acceptIf(Predicate<? super V> test) {
        return acceptIf((model, value) -> value == null || test.test(value));
    }

    /** Like {@link #acceptIf(Predicate)}, with the model, and for null too. */
    public S acceptIf(BiPredicate<? super M, ? super V> test) {
        return edit(spec -> spec.setHooks.add((model, value) ->
                test.test(Values.<M>unchecked(model), Values.<V>unchecked(value)) ? value : Spec.CANCELLED));
    }

    /**
     * Transforms JSON other than null before its cast. The result may be a value or more JSON. Throw an
     * {@link IllegalArgumentException} to report a type error.
     */
    public S parse(Function<JsonNode, ? extends @Nullable Object> parser) {
        return edit(spec -> spec.parse = (json, config) -> parser.apply(json));
    }

    /** Writes what {@code writer} makes of a value other than null. A {@link MissingNode} leaves the key out. */
    public S toJson(Function<? super V, ? extends @Nullable Object> writer) {
        return edit(spec -> {
            spec.toJson = (value, config) -> writer.apply(Values.<V>unchecked(value));
            spec.hasJacksonForm = false;
        });
    }

    /** Is never written to JSON, and clients cannot set it. */
    public S dontSave() {
        return edit(spec -> spec.dontSave = true);
    }

    /** Is left out of JSON while null. */
    public S omitNull() {
        return edit(spec -> spec.omitNull = true);
    }

    /** Goes by that name in JSON, whatever the naming strategy. */
    public S jsonName(String name) {
        return edit(spec -> spec.jsonName = name);
    }

    /** Is also read under those names. */
    public S alias(String... names) {
        List<String> aliases = List.of(names);
        return edit(spec -> spec.aliases.addAll(aliases));
    }

    /** Identifies the model, in place of {@code id}. */
    public S id() {
        return edit(spec -> spec.id = true);
    }

    /** See {@link dev.typer.annotation.Version}. */
    public S version() {
        return edit(spec -> spec.version = true);
    }

    /**
     * See {@link dev.typer.annotation.UpdatedAt}.
     *
     * @since 0.2.0
     */
    public S updatedAt() {
        return edit(spec -> {
            spec.updatedAt = true;
            spec.readOnly = true;
        });
    }

    /**
     * Makes filters and sorts by this attribute fast, as {@link dev.typer.annotation.Indexed} does.
     *
     * @since 0.2.0
     */
    public S indexed() {
        return edit(spec -> spec.indexed = true);
    }

    /**
     * Allows each value in only one record, as {@link dev.typer.annotation.Unique} does.
     *
     * @since 0.2.0
     */
    public S unique() {
        return edit(spec -> spec.makeUnique(false));
    }

    /**
     * Like {@link #unique()}, and texts that differ only in case count as the same.
     *
     * @since 0.2.0
     */
    public S uniqueIgnoringCase() {
        return edit(spec -> spec.makeUnique(true));
    }

    /** See {@link dev.typer.annotation.ReadOnly}. */
    public S readOnly() {
        return edit(spec -> spec.readOnly = true);
    }

    /** See {@link dev.typer.annotation.Secret}. */
    public S secret() {
        return edit(spec -> spec.secret = true);
    }

    /** Reacts to each change, after the attribute's listeners. Does not run during construction, undo or redo. */
    public S watcher(BiConsumer<? super M, ? super V> watcher) {
        return edit(spec -> spec.watchers.add(Values.unchecked(watcher)));
    }

    /** Whether a change inside the nested model or collection counts as a change of the attribute. */
    public S changeEvents(boolean bubble) {
        return edit(spec -> spec.bubbles = bubble);
    }

    /** Counts those events of the value as a change of the attribute, in place of {@link Event#CHANGES}. */
    public S changeEvents(Event<?>... events) {
        List<Event<?>> counted = List.of(events);
        return edit(spec -> {
            spec.bubbles = counted.contains(Event.CHANGES);
            counted.stream()
                    .filter(event -> event != Event.CHANGES)
                    .forEach(event -> spec.valueEvents.add(new ValueEvents.Rule(event, null)));
        });
    }

    /** Listens to an event of whatever {@link EventSource} the attribute holds. */
    public <T extends @Nullable Object> S on(Event<T> event, BiConsumer<? super M, ? super T> handler) {
        return edit(spec -> spec.valueEvents.add(new ValueEvents.Rule(event, Values.unchecked(handler))));
    }

    /**
     * Refers to a record of the target type's endpoint, as {@link dev.typer.annotation.MemberOf} does with no path.
     *
     * @since 0.2.0
     */
    public S memberOf() {
        return edit(spec -> spec.refer(Master.ENDPOINT, false));
    }

    /** Refers to a model of the collection at that path. See {@link dev.typer.annotation.MemberOf}. */
    public S memberOf(String path) {
        return edit(spec -> spec.refer(new MasterPath(path), false));
    }

    /** Refers to a model of that collection. */
    public S memberOf(ModelCollection<?> master) {
        return memberOf(model -> master);
    }

    /** Refers to a model of the collection that {@code master} finds, if it finds one. */
    public S memberOf(Function<? super M, ? extends @Nullable ModelCollection<?>> master) {
        return edit(spec -> spec.refer(holder -> master.apply(Values.<M>unchecked(holder)), false));
    }

    /**
     * Makes a {@link Subset} refer to records of the target type's endpoint, as {@link dev.typer.annotation.SubsetOf} does with
     * no path.
     *
     * @since 0.2.0
     */
    public S subsetOf() {
        return edit(spec -> spec.refer(Master.ENDPOINT, true));
    }

    /** Makes a {@link Subset} refer to the collection at that path. See {@link dev.typer.annotation.SubsetOf}. */
    public S subsetOf(String path) {
        return edit(spec -> spec.refer(new MasterPath(path), true));
    }

    /** Makes a {@link Subset} refer to that collection. */
    public S subsetOf(ModelCollection<?> master) {
        return subsetOf(model -> master);
    }

    /** Makes a {@link Subset} refer to the collection that {@code master} finds, if it finds one. */
    public S subsetOf(Function<? super M, ? extends @Nullable ModelCollection<?>> master) {
        return edit(spec -> spec.refer(holder -> master.apply(Values.<M>unchecked(holder)), true));
    }

    /**
     * Says what deleting a target's record does to this reference.
     *
     * @since 0.2.0
     */
    public S onDelete(OnDelete action) {
        Objects.requireNonNull(action, "action");
        return edit(spec -> spec.onDelete = action);
    }

    /** Observes a model or collection without owning, saving, copying or validating it. */
    public S refTo() {
        return edit(spec -> spec.refTo = true);
    }

    /** Is a collection whose items are observed, but not owned, saved, copied or validated. */
    public S refsTo() {
        return edit(spec -> spec.refsTo = true);
    }

    /** Keeps a collection sorted by those attributes of its items; a leading {@code -} means descending. */
    public S sortedBy(String... attributes) {
        List<String> names = List.of(attributes);
        return edit(spec -> spec.sortedBy = names);
    }

    /** Keeps a collection sorted by that comparator. */
    public S sortedBy(Comparator<? extends Model> comparator) {
        return edit(spec -> spec.comparator = Values.unchecked(comparator));
    }

    /** The endpoint of the nested model or collection. */
    public S endpoint(IOEndpoint endpoint) {
        return edit(spec -> spec.endpoint = new EndpointRef(endpoint, null));
    }

    /** The endpoint of the nested model or collection, by its name in the tree's {@link Settings}. */
    public S endpoint(String name) {
        return edit(spec -> spec.endpoint = new EndpointRef(null, name));
    }

    /** See {@link dev.typer.annotation.FetchOnAccess}. */
    public S fetchOnAccess() {
        return edit(spec -> spec.fetchOnAccess = true);
    }

    /** Fetches a collection on first access, and then follows its endpoint's live updates. */
    public S live() {
        return edit(spec -> {
            spec.fetchOnAccess = true;
            spec.live = true;
        });
    }
}
