package dev.typer.internal.tree;

import dev.typer.internal.config.Config;
import dev.typer.internal.json.MapKeys;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The state of a map of owned models. The position of each model is the place of its entry. */
public abstract class MapNode extends TreeNode {
    public final Schema itemSchema;
    public final MapKeys keys;

    /** The models that are not known to be valid; the others are. Null if nothing is known. */
    public volatile @Nullable Set<TreeNode> unchecked;

    /** Counts changes of the entries and inside their models. */
    public int revision;

    private final Map<String, MapEntry> byIndexKey = new HashMap<>();

    /** A linked map could not give an entry its former place back in a rollback or an undo. */
    private final NavigableMap<Integer, MapEntry> byPlace = new TreeMap<>();

    private int lastPlace;

    protected MapNode(Schema itemSchema, MapKeys keys) {
        this.itemSchema = itemSchema;
        this.keys = keys;
    }

    public final int entryCount() {
        return byIndexKey.size();
    }

    /** The entries in order. It is a view, so the map must not change while it is used. */
    public final Collection<MapEntry> entries() {
        return byPlace.values();
    }

    /** The entry with that {@link MapEntry#indexKey()}, or null. */
    public final @Nullable MapEntry find(String indexKey) {
        return byIndexKey.get(indexKey);
    }

    /** The entry that a JSON name stands for, or null. */
    public final @Nullable MapEntry findByName(String name, Config config) {
        Object key = keys.parse(name, config);
        return key == null ? null : find(Trees.key(key));
    }

    /** The entry of a model that this map owns. */
    public final MapEntry entryOf(TreeNode model) {
        return Objects.requireNonNull(byPlace.get(model.position));
    }

    /** A place after all others. */
    public final int newPlace() {
        do {
            lastPlace++;
        } while (byPlace.containsKey(lastPlace));
        return lastPlace;
    }

    /** Puts one entry in place of another that has the same key. Either may be null. */
    public final void exchange(@Nullable MapEntry going, @Nullable MapEntry coming) {
        revision++;
        if (going != null) {
            byIndexKey.remove(going.indexKey());
            byPlace.remove(going.place());
            Set<TreeNode> doubtful = unchecked;
            if (doubtful != null) {
                doubtful.remove(going.model());
            }
        }
        if (coming != null) {
            byIndexKey.put(coming.indexKey(), coming);
            byPlace.put(coming.place(), coming);
            ((TreeNode) coming.model()).position = coming.place();
            itemChanged(coming.model());
        }
    }

    /** Notes a change inside one of the models. */
    public final void itemChanged(TreeNode model) {
        revision++;
        Set<TreeNode> doubtful = unchecked;
        if (doubtful != null) {
            doubtful.add(model);
        }
    }

    @Override
    protected final void initialize() {}

    @Override
    protected final @Nullable String validate() {
        return null;
    }

    @Override
    protected final @Nullable Object idForFilter() {
        throw new IllegalArgumentException("A map of models cannot be the value of a filter");
    }
}
