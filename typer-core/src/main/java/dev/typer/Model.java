package dev.typer;

import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.MemberAttribute;
import dev.typer.internal.json.Copies;
import dev.typer.internal.json.Descriptions;
import dev.typer.internal.reference.Paths;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.sync.UnsavedChanges;
import dev.typer.internal.sync.Writes;
import dev.typer.internal.transaction.Previous;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.ModelNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import dev.typer.internal.validation.Validation;
import dev.typer.io.ConflictException;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A typed, observable JSON object. Extend it with an abstract class whose abstract getters declare the attributes;
 * setters are optional, and concrete getters are computed properties.
 *
 * <p>A nested model has one owner. Models are equal only to themselves. See {@link Node} for transactions, threads
 * and I/O.
 */
@SuppressWarnings("exports")
public abstract non-sealed class Model extends ModelNode implements Node {
    /** For subclasses. Make instances with {@link #create} or {@link #from}. */
    protected Model() {}

    /**
     * A model with default values.
     *
     * @throws DefinitionException if the class is faulty
     */
    public static <M extends Model> M create(Class<M> type) {
        return create(type, Options.lenient());
    }

    /** A model with default values, bound to the options' stores and settings. */
    public static <M extends Model> M create(Class<M> type, Options options) {
        return ModelType.of(type).create(options);
    }

    /** A model read leniently from JSON, in any form that {@link Node} lists. Absent attributes get their defaults. */
    public static <M extends Model> M from(Class<M> type, Object json) {
        return from(type, json, Options.lenient());
    }

    /**
     * A model read from JSON.
     *
     * @throws ValidationException in strict mode, with every fault
     */
    public static <M extends Model> M from(Class<M> type, Object json, Options options) {
        return ModelType.of(type).from(json, options);
    }

    /** Runs at the end of construction, also of a copy: after the attributes are set, before there is an owner. */
    @Override
    protected void initialize() {}

    /** The fault of the model as a whole, or null. The answer is cached until something in the subtree changes. */
    @Override
    protected @Nullable String validate() {
        return null;
    }

    private Model real() {
        return Nodes.model(this);
    }

    private Schema schema() {
        return Nodes.schema(real());
    }

    /** The value of the id attribute, whatever it is called, or null. */
    public @Nullable Object id() {
        return schema().id.committed(real());
    }

    /** Whether the model has no id. */
    public boolean isNew() {
        return id() == null;
    }

    /** The collection that owns this model, or null. */
    public @Nullable ModelCollection<?> collection() {
        Transaction.current().outsideReads++;
        return Transaction.read(real(), () -> Nodes.owner(real())) instanceof ModelCollection<?> list ? list : null;
    }

    /**
     * Reads an attribute or computed property by its Java name, or by a dotted path such as {@code tasks.7.title}, in
     * which a collection's step is an id, and a map's a key. A null on the way gives null.
     *
     * @throws IllegalArgumentException for an unknown name
     */
    public @Nullable Object get(String path) {
        return Paths.get(real(), path);
    }

    /**
     * Assigns by name or dotted path, with a lenient cast. A map or list updates a nested node in place, and a nested
     * model on the way that is null is created.
     *
     * @throws IllegalArgumentException if the path leads to no attribute
     */
    public void set(String path, @Nullable Object value) {
        Paths.set(real(), path, value);
    }

    /** Replaces a list attribute by a copy that {@code editor} has changed, as one transaction. */
    public <M extends Model, E extends @Nullable Object> void editList(
            Function<M, List<E>> getter, Consumer<List<E>> editor) {
        edit(getter, list -> list == null ? new ArrayList<>() : new ArrayList<>(list), editor);
    }

    /** Replaces a set attribute by a copy that {@code editor} has changed, as one transaction. */
    public <M extends Model, E extends @Nullable Object> void editSet(
            Function<M, Set<E>> getter, Consumer<Set<E>> editor) {
        edit(getter, set -> set == null ? new LinkedHashSet<>() : new LinkedHashSet<>(set), editor);
    }

    /** Replaces a map attribute by a copy that {@code editor} has changed, as one transaction. */
    public <M extends Model, K, V extends @Nullable Object> void editMap(
            Function<M, Map<K, V>> getter, Consumer<Map<K, V>> editor) {
        edit(getter, map -> map == null ? new LinkedHashMap<>() : new LinkedHashMap<>(map), editor);
    }

    private <V> void edit(Function<? extends Model, V> getter, Function<@Nullable V, V> copier, Consumer<V> editor) {
        Model model = real();
        Attribute attribute = schema().require(getter);
        if (attribute.holdsNodes() && !attribute.spec.isModelMap()) {
            throw new IllegalArgumentException(attribute.name + " is a collection of models; change it directly");
        }
        Transaction.edit(model, transaction -> {
            V copy = copier.apply(Values.unchecked(attribute.expose(model, attribute.raw(model))));
            editor.accept(copy);
            attribute.apply(transaction, model, copy, 0);
        });
    }

    /** The id that a {@code @MemberOf} attribute holds, whether or not it has a target. */
    public <M extends Model> @Nullable Object referenceId(Function<M, ? extends @Nullable Model> getter) {
        return referenceId(schema().require(getter).name);
    }

    /** The id that a {@code @MemberOf} attribute holds, whether or not it has a target. */
    public @Nullable Object referenceId(String attribute) {
        if (!(schema().require(attribute) instanceof MemberAttribute member)) {
            throw new IllegalArgumentException(schema().name + "." + attribute + " is not a @MemberOf reference");
        }
        return References.idOf(member.committed(real()));
    }

    /**
     * Listens to one attribute, named as in {@code User::getName}. The listener gets the new and the former value,
     * which are the same node when the change was inside it. It runs before the model's own {@code change}.
     */
    public <M extends Model, V extends @Nullable Object> Subscription onChange(
            Function<M, V> getter, BiConsumer<? super V, ? super V> listener) {
        return Sources.compare(this, schema().require(getter).changeEvent, listener);
    }

    /** Listens to one attribute by name. */
    public Subscription onChange(String attribute, BiConsumer<@Nullable Object, @Nullable Object> listener) {
        return Sources.compare(this, schema().require(attribute).changeEvent, listener);
    }

    /** Listens for an attribute's model or collection being replaced by another, or by null. */
    public <M extends Model, V extends @Nullable Node> Subscription onReplace(
            Function<M, V> getter, BiConsumer<? super V, ? super V> listener) {
        return Sources.compare(this, schema().require(getter).replaceEvent, listener);
    }

    /** Listens for a replaced model or collection, by the attribute's name. */
    public Subscription onReplace(String attribute, BiConsumer<@Nullable Node, @Nullable Node> listener) {
        if (schema().require(attribute).spec.isModelMap()) {
            throw new IllegalArgumentException(attribute + " is a map, which is changed in place; use onChange");
        }
        return Sources.compare(this, schema().require(attribute).replaceEvent, listener);
    }

    /** An attribute's value when the running transaction began. Outside one, it is the present value. */
    public <M extends Model, V extends @Nullable Object> V previous(Function<M, V> getter) {
        return Values.unchecked(previous(schema().require(getter).name));
    }

    /** An attribute's value when the running transaction began. Outside one, it is the present value. */
    public @Nullable Object previous(String attribute) {
        Attribute known = schema().require(attribute);
        return known.expose(real(), Transaction.current().journal.previous().raw(real(), known));
    }

    /** Whether the running transaction has changed an attribute, or anything inside it. */
    public <M extends Model> boolean hasChanged(Function<M, ? extends @Nullable Object> getter) {
        return hasChanged(schema().require(getter).name);
    }

    /** Whether the running transaction has changed the attribute of that name, or anything inside it. */
    public boolean hasChanged(String attribute) {
        return Transaction.current().journal.previous().hasChanged(real(), schema().require(attribute));
    }

    /** The names of the attributes that the running transaction has changed. Empty outside one. */
    public List<String> changedAttributes() {
        Previous previous = Transaction.current().journal.previous();
        return Arrays.stream(schema().attributes)
                .filter(attribute -> previous.hasChanged(real(), attribute))
                .map(attribute -> attribute.name)
                .toList();
    }

    /** Whether an attribute, and all inside it, passes its checks. */
    public <M extends Model> boolean isValid(Function<M, ? extends @Nullable Object> getter) {
        return isValid(schema().require(getter).name);
    }

    /** Whether the attribute of that name, and all inside it, passes its checks. */
    public boolean isValid(String attribute) {
        return Validation.isValid(real(), schema().require(attribute));
    }

    /**
     * A deep copy with no owner, listeners or endpoint of its own. References keep their ids, and see the same
     * stores; one whose path starts at the owner resolves once the copy has an owner.
     *
     * @param <M> this model's class, which the compiler takes from the assignment
     */
    @SuppressWarnings("TypeParameterUnusedInFormals")
    public <M extends Model> M copy() {
        return Values.unchecked(Copies.root(real()));
    }

    /**
     * Creates or replaces this model's record, and takes in the reply, such as the new id. Edits made meanwhile stay,
     * and count as unsaved. A model's writes go out one at a time.
     *
     * @throws ValidationException if the model is invalid; nothing is sent
     * @throws ConflictException if its version is stale
     */
    public void save() {
        Writes.save(real(), false).run();
    }

    /** Starts {@link #save()}. */
    public CompletableFuture<Void> saveAsync() {
        return saveAsync(Runnable::run);
    }

    /** Starts {@link #save()}, and applies the reply on that executor. */
    public CompletableFuture<Void> saveAsync(Executor executor) {
        return Writes.save(real(), false).start(executor);
    }

    /** Like {@link #save()}, but sends only the attributes changed since the last fetch or save, if there are any. */
    public void saveChanges() {
        Writes.save(real(), true).run();
    }

    /** Starts {@link #saveChanges()}. */
    public CompletableFuture<Void> saveChangesAsync() {
        return saveChangesAsync(Runnable::run);
    }

    /** Starts {@link #saveChanges()}, and applies the reply on that executor. */
    public CompletableFuture<Void> saveChangesAsync(Executor executor) {
        return Writes.save(real(), true).start(executor);
    }

    /** Whether the model's JSON differs from what it last fetched or saved. True if it has done neither. */
    public boolean hasUnsavedChanges() {
        return UnsavedChanges.exist(real());
    }

    /**
     * Deletes this model's record, if it has an id, then removes the model from its collection or map.
     *
     * @throws ConflictException if its version is stale
     */
    public void destroy() {
        Writes.destroy(real()).run();
    }

    /** Starts {@link #destroy()}. */
    public CompletableFuture<Void> destroyAsync() {
        return destroyAsync(Runnable::run);
    }

    /** Starts {@link #destroy()}, and removes the model on that executor. */
    public CompletableFuture<Void> destroyAsync(Executor executor) {
        return Writes.destroy(real()).start(executor);
    }

    /** The type and the attributes on one line, shortened, with secrets masked. */
    @Override
    public String toString() {
        return Descriptions.of(real());
    }
}
