package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.ExtraKeysJson;
import dev.typer.internal.json.Inclusion;
import dev.typer.internal.json.StoredValues;
import dev.typer.internal.json.Writing;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Computed;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.EntryEdit;
import dev.typer.internal.transaction.Reorder;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.validation.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The JSON that a subscriber has of a tree, and the operations that keep it true. */
final class View {
    private final TreeNode root;
    private final Mode mode;
    private final Config config;
    private final Places places;
    private final Inclusion inclusion;

    View(TreeNode root, Mode mode) {
        this.root = root;
        this.mode = mode;
        config = mode.config(root);
        inclusion = Inclusion.of(mode, config);
        places = new Places(root, config.binder.naming(), Map.of());
    }

    boolean shows(Attribute attribute) {
        return attribute.saved && !attribute.isHidden(mode, config);
    }

    /** Whether a node of the tree is in the JSON, with a key for each attribute or an item for each entry. */
    boolean spellsOut(TreeNode node) {
        for (TreeNode at = node; ; at = Objects.requireNonNull(Nodes.owner(at))) {
            if (at instanceof Model model && Nodes.schema(model).serializer != null) {
                return false;
            } else if (at == root) {
                return true;
            }
            Attribute attribute = Nodes.owningAttribute(at);
            if (attribute != null && (!shows(attribute) || attribute.spec.toJson != null)) {
                return false;
            }
        }
    }

    List<Operation> assignment(Model model, Attribute attribute, @Nullable Object before) {
        if (attribute.spec.toJson != null && attribute.owns()) {
            return overwrite(model, attribute);
        } else if (attribute.spec.holdsExtraKeys) {
            return extraKeys(model, before);
        }
        boolean wasPresent = attribute.spec.toJson == null
                ? before != null || !(attribute.spec.omitNull || attribute.type.isPrimitive())
                : Writing.member(model, attribute, before, config, mode) != null;
        JsonNode now = Writing.member(model, attribute, attribute.raw(model), config, mode);
        return Operation.member(
                places.of(model, attribute),
                wasPresent && !inclusion.omits(model, attribute, before, config),
                inclusion.omits(model, attribute, attribute.raw(model), config) ? null : now);
    }

    private List<Operation> extraKeys(Model model, @Nullable Object former) {
        ObjectNode before = ExtraKeysJson.of(model, former, config, mode);
        ObjectNode now = ExtraKeysJson.of(model, config, mode);
        String path = places.of(model);
        return Stream.concat(before.propertyNames().stream(), now.propertyNames().stream())
                .distinct()
                .filter(key -> !before.path(key).equals(now.path(key)))
                .flatMap(key -> Operation.member(Pointers.child(path, key), before.has(key), now.get(key)).stream())
                .toList();
    }

    /** The operations for a collection or a map whose key comes or goes as it is filled or emptied; otherwise null. */
    private @Nullable List<Operation> presence(TreeNode node, int formerSize, int size) {
        Attribute attribute = node == root ? null : Nodes.owningAttribute(node);
        return attribute != null && (formerSize == 0 || size == 0) && inclusion.omitsEmpty(attribute.spec)
                ? Operation.member(places.of(node), formerSize > 0, size == 0 ? null : json(out -> out.node(node)))
                : null;
    }

    /** The attributes whose stored value the subscriber now sees, or no longer sees, in place of their own. */
    List<Attribute> changedByLeftovers(Model model, Leftovers before) {
        Leftovers now = Leftovers.of(model);
        return Arrays.stream(Nodes.schema(model).attributes)
                .filter(attribute ->
                        shows(attribute) && !Objects.equals(shownOf(before, attribute), shownOf(now, attribute)))
                .toList();
    }

    private @Nullable JsonNode shownOf(Leftovers leftovers, Attribute attribute) {
        Leftovers.Value kept = leftovers.value(attribute.index);
        return kept != null && StoredValues.isWritten(kept, attribute, mode) ? kept.json() : null;
    }

    List<Operation> overwrite(Model model, Attribute attribute) {
        boolean omitted = shownOf(Leftovers.of(model), attribute) == null
                && inclusion.omits(model, attribute, attribute.raw(model), config);
        return overwrite(
                places.of(model, attribute), omitted ? null : StoredValues.member(model, attribute, config, mode));
    }

    /** Whether the subscriber has the key is not known, and an add is right either way. */
    private static List<Operation> overwrite(String path, @Nullable JsonNode now) {
        Operation add = Operation.add(path, now == null ? Trees.NODES.nullNode() : now, null);
        return now == null ? List.of(add, Operation.remove(path, null)) : List.of(add);
    }

    List<Operation> splice(Splice splice) {
        Items items = Nodes.items(splice.list);
        List<Operation> whole =
                presence(splice.list, items.size() - splice.after.length + splice.before.length, items.size());
        if (whole != null) {
            return whole;
        }
        String path = places.of(splice.list);
        // A reference that has no id yet is not in the JSON, so the indexes would be off.
        if (items.membership == Membership.SUBSET
                && (items.extras().unnamed > 0
                        || Arrays.stream(splice.left).anyMatch(entry -> References.idOf(entry) == null))) {
            return List.of(Operation.replace(path, json(out -> out.node(splice.list))));
        } else if (splice instanceof Reorder reorder) {
            Operation move = Operation.move(path + "/" + reorder.source, path + "/" + reorder.target);
            return reorder.isSwap()
                    ? List.of(move, Operation.move(path + "/" + (reorder.target + 1), path + "/" + reorder.source))
                    : List.of(move);
        }

        IdentityHashMap<Object, Integer> former = new IdentityHashMap<>();
        Arrays.stream(splice.before).forEach(entry -> former.put(entry, former.size()));
        boolean owned = items.membership.owns();
        return ListScript.operations(
                index -> path + "/" + (splice.from + index),
                splice.before.length,
                Arrays.stream(splice.after)
                        .mapToInt(entry -> former.getOrDefault(entry, -1))
                        .toArray(),
                (place, index) -> Operation.remove(place, owned ? splice.before[index] : null),
                (place, index) -> Operation.add(
                        place,
                        json(out -> items.membership.write(splice.after[index], items.schema(), out)),
                        owned ? splice.after[index] : null));
    }

    List<Operation> entry(EntryEdit edit) {
        int size = edit.map().entryCount();
        List<Operation> whole =
                presence(edit.map(), size + (edit.after() == null ? 1 : edit.before() == null ? -1 : 0), size);
        if (whole != null) {
            return whole;
        }
        Model entered = edit.entered();
        return edit.keepsModel()
                ? List.of()
                : Operation.member(
                        places.of(edit.map(), edit.entry()),
                        edit.before() != null,
                        entered == null ? null : json(out -> out.node(entered)));
    }

    /** What the user's code now writes for the changed nodes and their owners. */
    List<Operation> derived(List<TreeNode> changed) {
        List<Operation> operations = new ArrayList<>();
        IdentityHashMap<TreeNode, Boolean> visited = new IdentityHashMap<>();
        changed.forEach(node -> derive(node, visited, operations));
        return operations;
    }

    /** Goes from the root down, and returns whether the node is spelled out. */
    private boolean derive(TreeNode node, IdentityHashMap<TreeNode, Boolean> visited, List<Operation> operations) {
        Boolean known = visited.get(node);
        if (known == null) {
            TreeNode owner = Nodes.owner(node);
            boolean placed = node == root
                    || (owner != null && derive(owner, visited, operations) && deriveMember(owner, node, operations));
            known = placed && (!(node instanceof Model model) || deriveModel(model, operations));
            visited.put(node, known);
        }
        return known;
    }

    private boolean deriveMember(TreeNode owner, TreeNode node, List<Operation> operations) {
        Attribute attribute = Nodes.owningAttribute(node);
        if (attribute != null && shows(attribute) && attribute.spec.toJson != null) {
            operations.addAll(overwrite((Model) owner, attribute));
            return false;
        }
        return attribute == null || shows(attribute);
    }

    private boolean deriveModel(Model model, List<Operation> operations) {
        Schema schema = Nodes.schema(model);
        if (schema.serializer != null || (schema.extraKeys != null && schema.extraKeys.isComputed())) {
            operations.add(Operation.replace(places.of(model), json(out -> out.node(model))));
            return false;
        }
        for (Layout.ComputedKey key : schema.layout(config).computed) {
            Computed computed = key.property();
            if (computed.isWritten(mode, config)) {
                String path = Pointers.child(places.of(model), key.name());
                Object value = computed.get(model);
                JsonNode now = json(out -> out.any(computed.shape(value, config)));
                operations.addAll(
                        inclusion.mayOmit(computed)
                                ? overwrite(path, inclusion.omits(computed, value) ? null : now)
                                : List.of(Operation.replace(path, now)));
            }
        }
        return true;
    }

    private JsonNode json(Consumer<Writing> writer) {
        return Writing.tree(config, mode, writer);
    }
}
