package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.EntryEdit;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The edits of a map of models. All run inside a step. */
public final class MapEdits {
    private MapEdits() {}

    /** The entries for keys and models that code has given. */
    public static List<MapEntry> entriesOf(MapNode map, Map<?, ?> given) {
        List<MapEntry> entries = new ArrayList<>();
        given.forEach((key, model) -> entries.add(entryOf(map, key, model)));
        return entries;
    }

    static MapEntry entryOf(MapNode map, @Nullable Object key, @Nullable Object given) {
        Objects.requireNonNull(key, "JSON has no null keys");
        Model model =
                Nodes.model((Model) Objects.requireNonNull(given, "A map of models holds no nulls; remove the key"));
        String fault = Bounds.faultOf(Trees.key(map.keys.type.cast(key)));
        if (fault != null) {
            throw new IllegalArgumentException("A key " + fault);
        } else if (!map.itemSchema.accepts(model)) {
            throw new ClassCastException(Nodes.describe(map) + " cannot hold a " + Nodes.describe(model));
        }
        MapEntry known = map.find(Trees.key(key));
        return known != null && known.model() == model ? known : new MapEntry(key, model);
    }

    /** Removes a key, also one whose stored value cannot be read. Returns its model, or null. */
    public static @Nullable Model remove(Transaction transaction, MapNode map, Object key) {
        MapEntry known = map.find(Trees.key(key));
        dropLeftovers(transaction, map, Trees.key(key));
        if (known == null) {
            return null;
        }
        Edits.put(transaction, new EntryEdit(map, known, null));
        return known.model();
    }

    /**
     * Gives those keys those models.
     *
     * @param isWhole whether the other keys go. If keys come or go, the map then also takes the given order
     */
    public static void putAll(Transaction transaction, MapNode map, List<MapEntry> wanted, boolean isWhole) {
        boolean reorders = isWhole
                && (wanted.size() != map.entryCount()
                        || wanted.stream().anyMatch(entry -> map.find(entry.indexKey()) == null));
        if (reorders && map.entryCount() > 0) {
            Set<String> kept = wanted.stream().map(MapEntry::indexKey).collect(Collectors.toSet());
            for (MapEntry entry : List.copyOf(map.entries())) {
                if (!kept.contains(entry.indexKey())) {
                    remove(transaction, map, entry.key());
                }
            }
        }
        reorders |= freeTradedModels(transaction, map, wanted) && isWhole;
        int last = Integer.MIN_VALUE;
        for (MapEntry entry : wanted) {
            MapEntry known = map.find(entry.indexKey());
            last = known == null || (reorders && known.place() <= last) ? map.newPlace() : known.place();
            if (known == null || known.model() != entry.model()) {
                dropLeftovers(transaction, map, entry.indexKey());
            } else if (known.place() == last && Objects.equals(known.spelling(), entry.spelling())) {
                continue;
            }
            Edits.put(transaction, new EntryEdit(map, known, entry.at(last)));
        }
    }

    /** A model can take another key once its present key gets another model, as when two swap. Returns whether any does. */
    private static boolean freeTradedModels(Transaction transaction, MapNode map, List<MapEntry> wanted) {
        Set<String> reassigned = null;
        for (MapEntry entry : wanted) {
            MapEntry present = Nodes.owner(entry.model()) == map ? map.entryOf(entry.model()) : null;
            if (present != null && !present.indexKey().equals(entry.indexKey())) {
                if (reassigned == null) {
                    reassigned = wanted.stream().map(MapEntry::indexKey).collect(Collectors.toSet());
                }
                if (reassigned.contains(present.indexKey())) {
                    remove(transaction, map, present.key());
                }
            }
        }
        return reassigned != null;
    }

    private static void dropLeftovers(Transaction transaction, MapNode map, String indexKey) {
        Leftovers leftovers = Leftovers.of(map);
        if (!leftovers.isEmpty()) {
            List<Leftovers.Item> others = leftovers.items().stream()
                    .filter(item -> !indexKey.equals(item.key()))
                    .toList();
            Edits.setLeftovers(transaction, map, leftovers.withItems(others));
        }
    }
}
