package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.internal.collection.MapEdits;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/** Reads a JSON object into a map of models: each member goes into the model that has its key, or into a new one. */
public final class MapReader {
    private final Reading in;
    private final MapNode map;
    private final List<MapEntry> met = new ArrayList<>();
    private final List<Object> nulled = new ArrayList<>(0);
    private final Set<String> seen = new HashSet<>();

    /** The members of a record that the map does not take. */
    private final List<Leftovers.Item> leftovers = new ArrayList<>(0);

    private MapReader(Reading in, MapNode map) {
        this.in = in;
        this.map = map;
    }

    /** Reads the value that the parser is at. Returns false after reporting that it is no object. */
    public static boolean read(Reading in, MapNode map) {
        if (in.parser.currentToken() != JsonToken.START_OBJECT) {
            in.expected("an object");
            return false;
        }
        Draft draft = in.draft;
        JsonNode touched = null;
        JsonNode substitute = null;
        if (draft != null && in.parser instanceof TreeParser tree) {
            touched = draft.touchedEntries(tree.here(), map);
            // A patch may have moved a model to the place of the map.
            substitute = draft.origin(tree.here()) == null ? touched : draft.plain(tree.here());
        }
        if (substitute != null) {
            in.parser.skipChildren();
            in.open(substitute);
        }
        MapReader reader = new MapReader(in, map);
        for (String name = Bounds.nextKey(in.parser); name != null; name = Bounds.nextKey(in.parser)) {
            in.parser.nextToken();
            reader.member(name);
        }
        if (substitute != null) {
            in.close();
        }
        reader.finish(touched == null && in.mode.remove);
        return true;
    }

    private void member(String name) {
        Object key = map.keys.parse(name, in.config);
        Leftovers.Item asLeftover = in.mode.record == null ? null : leftover(in.mode.record, name, key);
        if (asLeftover != null && !in.isStored() && Leftovers.of(map).items().contains(asLeftover)) {
            // A record that is about to be written sends back what the stored one had.
            in.parser.skipChildren();
            leftovers.add(asLeftover);
        } else if (!take(name, key) && asLeftover != null && in.isStored()) {
            leftovers.add(asLeftover);
        }
    }

    private Leftovers.Item leftover(RecordInput record, String name, @Nullable Object key) {
        JsonNode value = record.original().apply(((TreeParser) in.parser).here());
        return new Leftovers.Item(0, Trees.NODES.objectNode().set(name, value), key == null ? null : Trees.key(key));
    }

    /** Returns false if the member gives the map no model. */
    private boolean take(String name, @Nullable Object key) {
        if (key == null) {
            in.reject("the key is not a " + map.keys.type.getSimpleName());
            return false;
        } else if (!seen.add(Trees.key(key))) {
            in.repeatedKey();
            in.parser.skipChildren();
            return false;
        } else if (in.parser.currentToken() == JsonToken.VALUE_NULL) {
            nulled.add(key);
            return false;
        }
        MapEntry known = map.find(Trees.key(key));
        Model model;
        if (known != null && Boolean.FALSE.equals(in.mode.merge)) {
            in.parser.skipChildren();
            model = known.model();
        } else if (in.embedded() instanceof Model given && map.itemSchema.accepts(Nodes.model(given))) {
            model = Nodes.model(given);
        } else {
            model = ModelReader.read(in, map.itemSchema, known == null ? null : known.model(), null);
        }
        if (model != null) {
            met.add(new MapEntry(key, model, spelling(name, key, known), 0));
        } else if (known != null && !in.isStored()) {
            // As after any type error, the former value stays. Stored JSON wins, or the model would be saved over it.
            met.add(known);
        }
        return model != null;
    }

    private @Nullable String spelling(String name, Object key, @Nullable MapEntry known) {
        if (in.isStored()) {
            return name.equals(map.keys.name(key, in.config)) ? null : name;
        }
        return known == null ? null : known.spelling();
    }

    private void finish(boolean isWhole) {
        nulled.forEach(key -> MapEdits.remove(in.transaction, map, key));
        MapEdits.putAll(in.transaction, map, met, isWhole);
        if (in.mode.record != null || !in.isJson) {
            Edits.setLeftovers(in.transaction, map, Leftovers.NONE.withItems(leftovers));
        }
    }
}
