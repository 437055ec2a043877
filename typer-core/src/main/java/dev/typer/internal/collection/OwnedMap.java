package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.internal.json.MapKeys;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What the getter of a map of models returns. Each read takes the store's lock, and each edit is one transaction. */
public final class OwnedMap extends MapNode implements Map<Object, Model>, Serializable {
    private static final long serialVersionUID = 1L;

    /** An empty map, under construction. */
    public OwnedMap(Schema itemSchema, MapKeys keys) {
        super(itemSchema, keys);
        Nodes.set(this, Flags.BUILDING | Flags.NEWBORN);
    }

    @Override
    public int size() {
        return Transaction.read(this, this::entryCount);
    }

    @Override
    public boolean isEmpty() {
        return size() == 0;
    }

    @Override
    public boolean containsKey(@Nullable Object key) {
        return get(key) != null;
    }

    @Override
    public boolean containsValue(@Nullable Object value) {
        return value instanceof Model model && Transaction.read(this, () -> Nodes.owner(Nodes.model(model)) == this);
    }

    @Override
    public @Nullable Model get(@Nullable Object key) {
        MapEntry entry = keys.type.isInstance(key) ? Transaction.read(this, () -> find(Trees.key(key))) : null;
        return entry == null ? null : entry.model();
    }

    @Override
    public @Nullable Model put(Object key, Model model) {
        return (Model) Transaction.write(this, transaction -> {
            Model former = get(key);
            MapEdits.putAll(transaction, this, List.of(MapEdits.entryOf(this, key, model)), false);
            return former;
        });
    }

    @Override
    public void putAll(Map<?, ? extends Model> models) {
        Transaction.edit(
                this, transaction -> MapEdits.putAll(transaction, this, MapEdits.entriesOf(this, models), false));
    }

    @Override
    public @Nullable Model remove(@Nullable Object key) {
        return key != null && keys.type.isInstance(key)
                ? (Model) Transaction.write(this, transaction -> MapEdits.remove(transaction, this, key))
                : null;
    }

    @Override
    public void clear() {
        Transaction.edit(this, transaction -> MapEdits.putAll(transaction, this, List.of(), true));
    }

    @Override
    public void replaceAll(BiFunction<? super Object, ? super Model, ? extends Model> replacer) {
        Transaction.group(this, () -> {
            Map<Object, Model> replaced = snapshot();
            replaced.replaceAll(replacer);
            putAll(replaced);
        });
    }

    @Override
    public @Nullable Model putIfAbsent(Object key, Model model) {
        return atomically(() -> Map.super.putIfAbsent(key, model));
    }

    @Override
    public boolean remove(@Nullable Object key, @Nullable Object model) {
        return atomically(() -> Map.super.remove(key, model));
    }

    @Override
    public boolean replace(Object key, Model former, Model model) {
        return atomically(() -> Map.super.replace(key, former, model));
    }

    @Override
    public @Nullable Model replace(Object key, Model model) {
        return atomically(() -> Map.super.replace(key, model));
    }

    @Override
    public Model computeIfAbsent(Object key, Function<? super Object, ? extends Model> maker) {
        return atomically(() -> Map.super.computeIfAbsent(key, maker));
    }

    @Override
    public @Nullable Model computeIfPresent(
            Object key, BiFunction<? super Object, ? super Model, ? extends @Nullable Model> replacer) {
        return atomically(() -> Map.super.computeIfPresent(key, replacer));
    }

    @Override
    public @Nullable Model compute(
            Object key, BiFunction<? super Object, ? super @Nullable Model, ? extends @Nullable Model> replacer) {
        return atomically(() -> Map.super.compute(key, replacer));
    }

    @Override
    public @Nullable Model merge(
            Object key, Model model, BiFunction<? super Model, ? super Model, ? extends @Nullable Model> merger) {
        return atomically(() -> Map.super.merge(key, model, merger));
    }

    /** Runs reads and edits as one transaction. */
    <T extends @Nullable Object> T atomically(Supplier<T> steps) {
        AtomicReference<@Nullable Object> result = new AtomicReference<>();
        Transaction.group(this, () -> result.set(steps.get()));
        return Values.unchecked(result.get());
    }

    @Override
    public Set<Object> keySet() {
        return new MapView.OfDistinct<>(this, MapEntry::key, this::containsKey);
    }

    @Override
    public Collection<Model> values() {
        return new MapView<>(this, MapEntry::model, this::containsValue);
    }

    @Override
    public Set<Map.Entry<Object, Model>> entrySet() {
        return new MapView.OfDistinct<>(
                this,
                entry -> new WritingEntry(this, entry),
                other -> other instanceof Map.Entry<?, ?> entry
                        && entry.getValue() != null
                        && get(entry.getKey()) == entry.getValue());
    }

    private static final class WritingEntry extends AbstractMap.SimpleEntry<Object, Model> {
        private static final long serialVersionUID = 1L;

        private final transient OwnedMap map;

        WritingEntry(OwnedMap map, MapEntry entry) {
            super(entry.key(), entry.model());
            this.map = map;
        }

        @Override
        public Model setValue(Model model) {
            map.put(getKey(), model);
            return super.setValue(model);
        }
    }

    private Object writeReplace() {
        return snapshot();
    }

    private Map<Object, Model> snapshot() {
        return Transaction.read(this, () -> {
            Map<Object, Model> models = new LinkedHashMap<>();
            entries().forEach(entry -> models.put(entry.key(), entry.model()));
            return models;
        });
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this || snapshot().equals(other);
    }

    @Override
    public int hashCode() {
        return snapshot().hashCode();
    }

    @Override
    public String toString() {
        return snapshot().toString();
    }
}
