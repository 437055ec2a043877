package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Draft;
import dev.typer.internal.json.ExtraKeysJson;
import dev.typer.internal.json.SparseArray;
import dev.typer.internal.json.StoredValues;
import dev.typer.internal.json.TypeKeys;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Computed;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/**
 * The JSON of a live tree, unfolded only as far as a patch looks into it. A patch edits this document, and the reader
 * then takes it as a replacing input, so patches get the same casts, protections and events as any update.
 */
final class Shadow implements Draft {
    private final Transaction transaction;
    private final Config config;
    private final Mode mode;
    private final IdentityHashMap<JsonNode, Model> origins = new IdentityHashMap<>();

    /** What a model's own {@code serialize} or {@code parse} stands behind, as it was before the patch. */
    private final IdentityHashMap<JsonNode, JsonNode> opaque = new IdentityHashMap<>();

    /** The arrays that stand for collections, and are still in their place. */
    private final IdentityHashMap<JsonNode, LazyItems> collections = new IdentityHashMap<>();

    /** Likewise, the objects that stand for maps of models. */
    private final IdentityHashMap<JsonNode, LazyEntries> maps = new IdentityHashMap<>();

    private final Set<JsonNode> blocked = Identity.setOf(List.of());
    private final Departures departures = new Departures();

    /** Stands for a model that has not been looked into. */
    private record Folded(Model model) {}

    /** Stands for the present value of an attribute. */
    private record Kept(Model model, Attribute attribute) {}

    Shadow(Transaction transaction, Config config, Mode mode) {
        this.transaction = transaction;
        this.config = config;
        this.mode = mode;
    }

    JsonNode of(TreeNode node) {
        if (node instanceof Model model) {
            return Trees.NODES.pojoNode(new Folded(model));
        } else if (node instanceof MapNode map) {
            LazyEntries entries = new LazyEntries(map, config, this::of);
            JsonNode object = new ObjectNode(Trees.NODES, entries);
            maps.put(object, entries);
            return object;
        }
        Items items = Nodes.items((ListNode) node);
        if (!items.membership.owns()) {
            return json(node);
        }
        LazyItems lazy = new LazyItems((ModelCollection<?>) node, this::of);
        JsonNode array = new ArrayNode(Trees.NODES, lazy);
        collections.put(array, lazy);

        return array;
    }

    /** The part itself, or for a long array one with the same items that is quick to edit anywhere. */
    JsonNode editable(JsonNode part) {
        if (!(part instanceof ArrayNode array)
                || array.size() <= BlockList.BLOCK
                || blocked.contains(part)
                || collections.containsKey(part)) {
            return part;
        }
        JsonNode quick = new ArrayNode(Trees.NODES, new BlockList<>(array));
        blocked.add(quick);
        return quick;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Collections with equal content are still different collections.
    public @Nullable SparseArray sparse(JsonNode array, ModelCollection<?> list) {
        LazyItems items = collections.get(array);
        return items != null && items.list == list ? items : null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Maps with equal content are still different maps.
    public @Nullable JsonNode touchedEntries(JsonNode object, MapNode map) {
        LazyEntries entries = maps.get(object);
        return entries != null && entries.map == map ? entries.touched() : null;
    }

    private static @Nullable Object marker(@Nullable JsonNode part) {
        return part instanceof POJONode holder ? holder.getPojo() : null;
    }

    /** Whether the part is the present value of a secret, or of an attribute outside the view. A patch cannot read it. */
    boolean isHidden(@Nullable JsonNode part) {
        return marker(part) instanceof Kept kept && kept.attribute.isHidden(mode, config);
    }

    /** The part with its top level as JSON, even if it is hidden; the caller puts that in its place. */
    JsonNode unfold(JsonNode part) {
        if (marker(part) instanceof Kept kept) {
            Attribute attribute = kept.attribute;
            boolean live = attribute.owns()
                    && attribute.spec.toJson == null
                    && attribute.spec.parse == null
                    && !attribute.isProtected(mode, config);
            return live && attribute.raw(kept.model) instanceof TreeNode child ? unfold(of(child)) : value(kept);
        } else if (!(marker(part) instanceof Folded folded)) {
            return part;
        } else {
            JsonNode object = members(folded.model);
            origins.put(object, folded.model);
            return object;
        }
    }

    private JsonNode members(Model model) {
        Schema schema = Nodes.schema(model);
        if (schema.serializer != null || schema.parser != null) {
            JsonNode json = json(model);
            opaque.put(json, json.deepCopy());
            return json;
        }
        Layout layout = schema.layout(config);
        ObjectNode object = Trees.NODES.objectNode();
        Map<String, String> typeKeys =
                schema.subtypes == null ? Map.of() : TypeKeys.without(model, layout, config, mode);
        typeKeys.forEach(object::put);
        for (Attribute attribute : layout.written) {
            boolean omitted = attribute.raw(model) == null
                    && attribute.spec.omitNull
                    && !attribute.spec.hasDefault()
                    && Leftovers.of(model).value(attribute.index) == null;
            if ((!omitted || attribute.spec.secret) && !typeKeys.containsKey(layout.name(attribute))) {
                object.putPOJO(layout.name(attribute), new Kept(model, attribute));
            }
        }
        for (Layout.ComputedKey key : layout.computed) {
            Computed computed = key.property();
            if (computed.isWritten(mode, config)) {
                object.set(
                        key.name(),
                        Writing.tree(config, mode, out -> out.any(computed.shape(computed.get(model), config))));
            }
        }
        return object.setAll(ExtraKeysJson.of(model, config, mode));
    }

    /** The key that an object has for a name, which may be an alias. */
    String keyIn(JsonNode object, String name) {
        LazyEntries entries = maps.get(object);
        if (entries != null) {
            return entries.usualName(name);
        }
        Model model = origins.get(object);
        Layout layout = model == null ? null : Nodes.schema(model).layout(config);
        Attribute attribute = layout == null ? null : layout.find(name);
        return layout == null || attribute == null ? name : layout.name(attribute);
    }

    /** The end of a message about a key that an object lacks. */
    String suggest(JsonNode object, String name) {
        Model model = origins.get(object);
        return model == null ? "" : Nodes.schema(model).layout(config).suggest(name);
    }

    /** Whether the object is a model's, and the model has no such key. */
    boolean isUnknown(JsonNode object, String name) {
        Model model = origins.get(object);
        return model != null
                && !opaque.containsKey(object)
                && Nodes.schema(model).extraKeys == null
                && Nodes.schema(model).layout(config).find(name) == null;
    }

    /** Notes that a part is moving to another container. Models that were put into it were noted then. */
    void loosen(JsonNode part) {
        Model model = origin(part);
        if (model != null) {
            departures.add(model);
            return;
        }
        LazyItems items = collections.remove(part);
        if (items != null) {
            items.spellOutAll();
            items.stream().filter(item -> origin(item) != null).forEach(this::loosen);
        }
        LazyEntries entries = maps.remove(part);
        if (entries != null) {
            entries.spellOutAll();
            entries.values().stream().filter(item -> origin(item) != null).forEach(this::loosen);
        }
    }

    /** Readies the live tree for reading the edited document. */
    void finish() {
        collections.values().forEach(items -> loosenContested(items.spelledOut()));
        departures.detach(transaction);
    }

    /** Ids need to be distinct only in the result, so a model that trades its id with another does so outside. */
    private void loosenContested(List<JsonNode> array) {
        Set<Object> newcomers = new HashSet<>();
        List<JsonNode> renamed = new ArrayList<>();
        Schema schema = null;
        for (JsonNode item : array) {
            Model model = origins.get(item);
            if (model != null && Nodes.owner(model) instanceof ListNode list) {
                schema = Nodes.items(list).schema();
                if (!isUntouched(item.path(schema.layout(config).name(schema.id)))) {
                    renamed.add(item);
                }
            }
        }
        if (schema == null || renamed.isEmpty()) {
            return;
        }
        for (JsonNode item : array) {
            if (origin(item) == null) {
                newcomers.add(keyOf(schema, item));
            }
        }
        for (JsonNode item : renamed) {
            Model model = Objects.requireNonNull(origins.get(item));
            Items items = Nodes.items((ListNode) Objects.requireNonNull(Nodes.owner(model)));
            Object had = items.keyOf(model);
            Object wanted = keyOf(schema, item);
            if (!Objects.equals(had, wanted)
                    && ((wanted != null && items.find(wanted) != null) || (had != null && newcomers.contains(had)))) {
                departures.add(model);
            }
        }
    }

    private @Nullable Object keyOf(Schema schema, JsonNode item) {
        JsonNode id = item.get(schema.layout(config).name(schema.id));
        return id == null ? null : schema.ids().key(plain(id));
    }

    @Override
    public @Nullable JsonNode attributes(JsonNode part, UnaryOperator<@Nullable JsonNode> parse) {
        JsonNode original = opaque.get(part);
        if (original == null) {
            return part;
        }
        JsonNode before = parse.apply(original);
        JsonNode after = before == null ? null : parse.apply(plain(part));
        if (before == null || !(after instanceof ObjectNode edited)) {
            return after;
        }
        // What the user's JSON leaves out or adds is no edit, and must be neither reset nor refused.
        Model model = Objects.requireNonNull(origins.get(part));
        Layout layout = Nodes.schema(model).layout(config);
        ObjectNode object = Trees.NODES.objectNode();
        Arrays.stream(layout.written)
                .forEach(attribute -> object.putPOJO(layout.name(attribute), new Kept(model, attribute)));
        object.setAll(ExtraKeysJson.of(model, config, mode));
        before.propertyNames().stream().filter(key -> !edited.has(key)).forEach(key -> object.remove(keyIn(part, key)));
        for (Map.Entry<String, JsonNode> member : edited.properties()) {
            if (!member.getValue().equals(before.get(member.getKey()))) {
                object.set(keyIn(part, member.getKey()), member.getValue());
            }
        }
        return object;
    }

    @Override
    public boolean isPatched() {
        return true;
    }

    @Override
    public boolean isUntouched(JsonNode part) {
        return marker(part) instanceof Kept;
    }

    @Override
    public @Nullable Model origin(JsonNode part) {
        return marker(part) instanceof Folded folded ? folded.model : origins.get(part);
    }

    @Override
    public JsonNode plain(JsonNode part) {
        return plain(part, 1);
    }

    private JsonNode plain(JsonNode part, int depth) {
        if (marker(part) instanceof Folded folded) {
            return json(folded.model);
        } else if (marker(part) instanceof Kept kept) {
            return isHidden(part) ? MissingNode.getInstance() : value(kept);
        } else if (!part.isContainer()) {
            return part;
        }
        Trees.requireDepth(depth, config.limits);
        if (part.isArray()) {
            ArrayNode array = Trees.NODES.arrayNode(part.size());
            part.forEach(item -> array.add(plain(item, depth + 1)));
            return array;
        }
        ObjectNode object = Trees.NODES.objectNode();
        for (Map.Entry<String, JsonNode> member : part.properties()) {
            JsonNode value = plain(member.getValue(), depth + 1);
            if (!value.isMissingNode()) {
                object.set(member.getKey(), value);
            }
        }
        return object;
    }

    private JsonNode value(Kept kept) {
        JsonNode value = StoredValues.member(kept.model, kept.attribute, config, mode);
        return value == null ? MissingNode.getInstance() : value;
    }

    private JsonNode json(TreeNode node) {
        return Writing.tree(config, mode, out -> out.node(node));
    }
}
