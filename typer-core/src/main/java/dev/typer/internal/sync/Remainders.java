package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Variants;
import dev.typer.internal.patch.Shapes;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a model could not take from its record. Keys that its type does not know are kept, to be written back. A value
 * or an item that cannot be read makes its attribute invalid, so that a save cannot replace it unasked.
 */
public final class Remainders {
    private Remainders() {}

    /** Notes what is left of JSON that a model has just read. Unless that was {@code whole}, earlier keys stay. */
    static void note(Transaction transaction, Model model, JsonNode record, boolean whole, Config config) {
        Schema schema = Nodes.schema(model);
        Layout layout = schema.layout(config);
        JsonNode parsed = schema.parser == null ? record : schema.parser.apply(record.deepCopy());
        ObjectNode former = unknown(model);
        ObjectNode unknown = former == null || whole ? Trees.NODES.objectNode() : former.deepCopy();
        for (Map.Entry<String, JsonNode> member : record.properties()) {
            String key = member.getKey();
            JsonNode value = member.getValue();
            if (schema.parser != null && !value.equals(parsed.get(key))) {
                continue;
            }
            NodeAttribute nested = Shapes.nested(layout, key);
            Object raw = nested == null ? null : nested.raw(model);
            if (raw instanceof Model child && value.isObject() && Variants.namesTypeOf(child, value)) {
                note(transaction, child, value, whole, config);
            } else if (nested != null && raw instanceof ListNode list && value.isArray()) {
                Items items = Nodes.items(list);
                if (items.membership.owns() && items.size() < value.size()) {
                    Edits.setTypeError(transaction, model, nested, "has stored items that cannot be read");
                } else if (items.membership.owns()) {
                    noteItems(transaction, items, value, whole, config);
                }
            } else if (isUnknown(schema, layout, key)) {
                unknown.set(key, value);
            }
        }
        setUnknown(transaction, model, unknown.isEmpty() ? null : unknown);
    }

    /** Notes the unknown keys of the JSON that a model was made from. */
    public static void keep(Model model, JsonNode json) {
        Transaction.edit(model, transaction -> note(transaction, model, json, true, Config.of(model)));
    }

    private static boolean isUnknown(Schema schema, Layout layout, String key) {
        return layout.find(key) == null
                && !layout.computedNames.contains(key)
                && (schema.subtypes == null || !schema.subtypes.key.equals(key));
    }

    private static void noteItems(Transaction transaction, Items items, JsonNode array, boolean whole, Config config) {
        Comparator<Model> order = items.comparator();
        List<JsonNode> inOrder = array.valueStream().toList();
        if (order != null
                && items.size() == array.size()
                && Stream.of(items.toArray()).anyMatch(item -> ((Model) item).isNew())) {
            // Items with no id are known by their place, so the JSON is sorted as its models were.
            Mode quiet = Mode.LENIENT.with(mode -> {
                mode.reporter = fault -> {};
                mode.settings = Config.settingsOf((Model) items.get(0));
            });
            inOrder = inOrder.stream()
                    .map(item -> Map.entry(Updates.newModel(items.schema(), item, quiet), item))
                    .sorted(Map.Entry.comparingByKey(order))
                    .map(Map.Entry::getValue)
                    .toList();
        }
        for (int i = 0; i < inOrder.size(); i++) {
            Object key = order == null ? null : Shapes.keyOf(items.schema(), inOrder.get(i), config);
            if ((key == null ? items.get(i) : items.find(key)) instanceof Model item) {
                note(transaction, item, inOrder.get(i), whole, config);
            }
        }
    }

    /** Gives a model the remainders of another state of it. */
    static void transfer(Transaction transaction, Model from, Model to) {
        if (Nodes.schema(from) != Nodes.schema(to)) {
            return;
        }
        setUnknown(transaction, to, unknown(from));
        for (Attribute attribute : Nodes.schema(from).attributes) {
            Object source = attribute.raw(from);
            Object target = attribute.raw(to);
            String error = typeError(from, attribute);
            if (error != null && (source instanceof TreeNode || attribute.same(source, target))) {
                Edits.setTypeError(transaction, to, attribute, error);
            }
            if (attribute.owns() && source instanceof Model child && target instanceof Model twin) {
                transfer(transaction, child, twin);
            } else if (attribute.owns() && source instanceof ListNode list && target instanceof ListNode twins) {
                transfer(transaction, Nodes.items(list), Nodes.items(twins));
            }
        }
    }

    private static void transfer(Transaction transaction, Items from, Items to) {
        Map<Object, Deque<Model>> sources = new HashMap<>();
        for (Object item : from.membership.owns() ? from.toArray() : Items.NONE) {
            sources.computeIfAbsent(identity(from, item), key -> new ArrayDeque<>())
                    .add((Model) item);
        }
        for (Object item : sources.isEmpty() ? Items.NONE : to.toArray()) {
            Deque<Model> equal = sources.get(identity(to, item));
            if (equal != null && !equal.isEmpty()) {
                transfer(transaction, equal.remove(), (Model) item);
            }
        }
    }

    private static Object identity(Items items, Object item) {
        Object key = items.keyOf(item);
        return key != null ? key : List.of(((Model) item).toJson());
    }

    /** Adds to a model's JSON the unknown keys that it and its nested models have kept. */
    public static JsonNode restore(Model model, JsonNode json) {
        if (!(json instanceof ObjectNode object)) {
            return json;
        }
        Layout layout = Nodes.schema(model).layout(Config.of(model));
        for (Attribute attribute : Nodes.schema(model).owners) {
            String key = layout.name(attribute);
            Object raw = Shapes.nested(layout, key) == null ? null : attribute.raw(model);
            if (raw instanceof Model child) {
                restore(child, object.path(key));
            } else if (raw instanceof ListNode list
                    && Nodes.items(list).membership.owns()) {
                Items items = Nodes.items(list);
                for (int i = 0; items.size() == object.path(key).size() && i < items.size(); i++) {
                    restore((Model) items.get(i), object.path(key).path(i));
                }
            }
        }
        ObjectNode unknown = unknown(model);
        if (unknown != null) {
            unknown.forEachEntry((key, value) -> object.putIfAbsent(key, value.deepCopy()));
        }
        return object;
    }

    static @Nullable String typeError(Model model, Attribute attribute) {
        Side side = Nodes.sideIfAny(model);
        return side == null ? null : side.typeErrors.get(attribute.index);
    }

    private static @Nullable ObjectNode unknown(Model model) {
        SyncState state = SyncState.ifAny(model);
        return state == null ? null : state.unknown;
    }

    private static void setUnknown(Transaction transaction, Model model, @Nullable ObjectNode unknown) {
        if (!Objects.equals(unknown, unknown(model))) {
            SyncState state = SyncState.of(model);
            state.remember(transaction, model);
            state.unknown = unknown;
        }
    }
}
