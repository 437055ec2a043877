package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Writing;
import dev.typer.internal.reference.References;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Recorder;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.tree.Values;
import dev.typer.internal.validation.Places;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns each write below a root into operations at once, while its indexes are true, and joins them at the commit. */
public final class PatchRecorder implements Recorder {
    private final TreeNode root;
    private final Mode mode;
    private final Consumer<JsonNode> listener;

    public PatchRecorder(TreeNode root, Mode mode, Consumer<JsonNode> listener) {
        this.root = root;
        this.mode = mode;
        this.listener = Objects.requireNonNull(listener, "listener");
    }

    @Override
    public @Nullable Object assigned(Model model, Attribute attribute, @Nullable Object before) {
        return !isShown(attribute)
                ? null
                : record(model, (config, places) -> {
                    boolean wasPresent = attribute.spec.toJson == null
                            ? before != null || !(attribute.spec.omitNull || attribute.type.isPrimitive())
                            : Writing.member(model, attribute, before, config, mode) != null;
                    JsonNode now = Writing.member(model, attribute, attribute.raw(model), config, mode);
                    return Operation.member(places.of(model, attribute), wasPresent, now);
                });
    }

    @Override
    public @Nullable Object spliced(Splice splice) {
        Items items = Nodes.items(splice.list);
        return record(splice.list, (config, places) -> {
            String path = places.of(splice.list);
            // A reference that has no id yet is not in the JSON, so the indexes would be off.
            if (items.membership == Membership.SUBSET
                    && Stream.of(items.toArray(), splice.before)
                            .flatMap(Arrays::stream)
                            .anyMatch(entry -> References.idOf(entry) == null)) {
                return List.of(Operation.replace(path, json(splice.list, config)));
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
                            Writing.tree(
                                    config,
                                    mode,
                                    out -> items.membership.write(splice.after[index], items.schema(), out)),
                            owned ? splice.after[index] : null));
        });
    }

    private boolean isShown(Attribute attribute) {
        return attribute.saved && !(mode.client && attribute.spec.secret);
    }

    /** Nothing for a write that the JSON does not show; the whole of whatever the user's code writes for itself. */
    private @Nullable List<Operation> record(TreeNode node, BiFunction<Config, Places, List<Operation>> exact) {
        Config config = mode.config(root);
        Places places = new Places(root, config.binder.naming(), Map.of());
        Supplier<List<Operation>> operations = () -> exact.apply(config, places);
        for (TreeNode at = node; ; at = Objects.requireNonNull(Nodes.owner(at))) {
            if (at instanceof Model model && Shapes.isOpaque(Nodes.schema(model), mode)) {
                operations = () -> List.of(Operation.replace(places.of(model), json(model, config)));
            }
            if (at == root) {
                return operations.get();
            }
            Attribute attribute = Nodes.owningAttribute(at);
            if (attribute != null && !isShown(attribute)) {
                return null;
            } else if (attribute != null && attribute.spec.toJson != null && Nodes.owner(at) instanceof Model owner) {
                operations = () -> {
                    String path = places.of(owner, attribute);
                    JsonNode now = Writing.member(owner, attribute, attribute.raw(owner), config, mode);
                    // Whether the key was there before is not known, and an add is right either way.
                    Operation add = Operation.add(path, now == null ? Trees.NODES.nullNode() : now, null);
                    return now == null ? List.of(add, Operation.remove(path, null)) : List.of(add);
                };
            }
        }
    }

    private JsonNode json(TreeNode node, Config config) {
        return Writing.tree(config, mode, out -> out.node(node));
    }

    @Override
    public boolean followsRemoved() {
        return false;
    }

    @Override
    public void committed(List<Note> notes) {
        List<Operation> all = new ArrayList<>();
        long previousStamp = 0;
        for (Note note : notes) {
            // A write in between, which nobody recorded, may have changed the model while it was out of the tree.
            boolean adjacent = note.stamp() == previousStamp + 1;
            for (Operation operation : Values.<List<Operation>>unchecked(note.memo())) {
                append(all, operation, adjacent);
            }
            previousStamp = note.stamp();
        }
        if (!all.isEmpty()) {
            listener.accept(Operation.toJson(all));
        }
    }

    private static void append(List<Operation> all, Operation next, boolean adjacent) {
        Operation last = all.isEmpty() ? null : all.get(all.size() - 1);
        if (last == null) {
            all.add(next);
        } else if (last.op().equals("replace")
                && next.op().equals("replace")
                && last.path().equals(next.path())) {
            all.set(all.size() - 1, next);
        } else if (adjacent && isMove(last, next)) {
            all.remove(all.size() - 1);
            if (!last.path().equals(next.path())) {
                all.add(Operation.move(last.path(), next.path()));
            }
        } else {
            all.add(next);
        }
    }

    private static boolean isMove(Operation first, Operation second) {
        return first.node() != null
                && first.node() == second.node()
                && first.op().equals("remove")
                && !second.path().startsWith(first.path() + "/");
    }
}
