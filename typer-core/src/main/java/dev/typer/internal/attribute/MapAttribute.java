package dev.typer.internal.attribute;

import dev.typer.Model;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.collection.MapEdits;
import dev.typer.internal.collection.OwnedMap;
import dev.typer.internal.config.Config;
import dev.typer.internal.json.Construction;
import dev.typer.internal.json.Copies;
import dev.typer.internal.json.MapKeys;
import dev.typer.internal.json.MapReader;
import dev.typer.internal.json.Reading;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A map of owned models. Assigning another map changes the content of this one, so what the getter gave stays live. */
public final class MapAttribute extends NodeAttribute {
    private final MapKeys keys;

    MapAttribute(int index, Spec spec) {
        super(index, spec);
        keys = new MapKeys(spec.type.getKeyType());
    }

    @Override
    public boolean owns() {
        return true;
    }

    @Override
    public boolean isNullable() {
        return spec.nullable;
    }

    @Override
    public @Nullable Object apply(Transaction transaction, TreeNode node, @Nullable Object value, long bits) {
        Model model = (Model) node;
        if (value == null || !(raw(model) instanceof MapNode current)) {
            return super.apply(transaction, node, value, bits);
        }
        Object hooked = value == current ? value : runSetHooks(model, value);
        if (hooked instanceof Map<?, ?> given) {
            Edits.markAssigned(transaction, model, this);
            MapEdits.putAll(transaction, current, MapEdits.entriesOf(current, given), true);
        } else if (hooked == null) {
            store(transaction, model, null);
        }
        return null;
    }

    @Override
    Object adopt(Model model, Object given) {
        Transaction transaction = Transaction.current();
        MapNode map = new OwnedMap(target(), keys);
        List<MapEntry> entries = MapEdits.entriesOf(map, (Map<?, ?>) given);
        for (MapEntry entry : entries) {
            // A set hook has made another map of the models that it was shown.
            if (Nodes.owner(entry.model()) instanceof MapNode shown && Nodes.is(shown, Flags.NEWBORN)) {
                Ownership.detach(transaction, entry.model());
            }
        }
        MapEdits.putAll(transaction, map, entries, true);
        return Construction.finish(map);
    }

    @Override
    @Nullable
    Object decode(Reading in, Model model, @Nullable Object current) {
        if (in.parser.currentToken() == JsonToken.VALUE_NULL) {
            return decodeNull(in);
        }
        MapNode map = current == null ? new OwnedMap(target(), keys) : (MapNode) current;
        if (!MapReader.read(in, map)) {
            return Cast.REJECTED;
        }
        return current == null ? Construction.finish(map) : map;
    }

    @Override
    public Object copy(Transaction transaction, Object raw, Config config) {
        MapNode copy = new OwnedMap(target(), keys);
        Copies.assign(transaction, copy, (MapNode) raw, config);
        return Construction.finish(copy);
    }

    @Override
    public @Nullable Object initial(Transaction transaction, Model model, Config config) {
        if (!(spec.defaultValue instanceof Map<?, ?> shared)) {
            return super.initial(transaction, model, config);
        }
        Map<Object, Model> copies = new LinkedHashMap<>();
        shared.forEach((key, item) -> copies.put(key, Copies.of(transaction, (Model) item, config)));
        return adopt(model, copies);
    }

    @Override
    Object blank(Transaction transaction, Config config) {
        return Construction.finish(new OwnedMap(target(), keys));
    }

    @Override
    public void reset(Reading in, Model model) {
        if (raw(model) instanceof MapNode current && !spec.nullable && !spec.hasDefault()) {
            Edits.markAssigned(in.transaction, model, this);
            MapEdits.putAll(in.transaction, current, List.of(), true);
        } else {
            super.reset(in, model);
        }
    }

    @Override
    public void assignFrom(Transaction transaction, Model model, @Nullable Object raw, Config config) {
        if (raw(model) instanceof MapNode current && raw instanceof MapNode source) {
            Copies.assign(transaction, current, source, config);
        } else {
            super.assignFrom(transaction, model, raw, config);
        }
    }

    @Override
    public boolean isEmpty(Object raw) {
        return ((MapNode) raw).entryCount() == 0;
    }
}
