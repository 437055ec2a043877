package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Draft;
import dev.typer.internal.json.Inclusion;
import dev.typer.internal.json.LeftoverItems;
import dev.typer.internal.json.Variants;
import dev.typer.internal.json.Writing;
import dev.typer.internal.patch.Shapes;
import dev.typer.internal.reference.Held;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Readies JSON to be read into a model, so that reading keeps what JSON cannot say: items and targets that have no id,
 * and values that would not come through their hooks a second time.
 */
final class Pairing implements Draft {
    /** Where the JSON comes from. */
    enum Origin {
        /** A stored record. An attribute that is left out while null is null if it is absent. */
        RECORD,
        /** The reply to a write, whose items stand where the model's do, and which may be partial. */
        ECHO,
        /** The model's own JSON, of some earlier or merged state. */
        MODEL
    }

    private final IdentityHashMap<JsonNode, Model> origins = new IdentityHashMap<>();
    private final IdentityHashMap<JsonNode, JsonNode> originals = new IdentityHashMap<>();
    private final Config config;
    private final Origin origin;
    private final Inclusion served;

    Pairing(Config config, Origin origin) {
        this.config = config;
        this.origin = origin;
        served = Inclusion.of(Mode.LENIENT.with(mode -> mode.client = true), config);
    }

    boolean isEmpty() {
        return origins.isEmpty();
    }

    /** A deep copy to edit, whose parts remember what they were. */
    JsonNode copyOf(JsonNode json) {
        JsonNode copy = json.deepCopy();
        remember(copy, json);
        return copy;
    }

    private void remember(JsonNode copy, JsonNode json) {
        if (json.isContainer()) {
            originals.put(copy, json);
            Iterator<JsonNode> parts = json.iterator();
            copy.forEach(part -> remember(part, parts.next()));
        }
    }

    /** A part of the copy as it was before the edits. */
    JsonNode original(JsonNode part) {
        return originals.getOrDefault(part, part);
    }

    /** Edits {@code json}; {@code present} is the model's JSON now. */
    void pair(Model model, JsonNode json, JsonNode present) {
        Schema schema = Nodes.schema(model);
        if (!(json instanceof ObjectNode object) || schema.parser != null || !Variants.namesTypeOf(model, json)) {
            return;
        }
        Layout layout = schema.layout(config);
        for (Attribute attribute : layout.written) {
            String key = layout.name(attribute);
            JsonNode value = object.get(key);
            Object raw = Shapes.nested(layout, key) == null ? null : attribute.raw(model);
            if (value == null) {
                JsonNode implied = present.has(key) ? impliedByAbsence(model, attribute, object) : null;
                if (implied != null) {
                    object.set(key, implied);
                }
            } else if (raw instanceof Model nested) {
                pair(nested, value, present.path(key));
            } else if (raw instanceof ListNode list && value instanceof ArrayNode array) {
                pair(list, array, present.path(key));
            } else if (raw instanceof MapNode map) {
                pair(map, value, present.path(key));
            } else if (value.equals(present.get(key)) && !isNeeded(model, attribute, key)) {
                object.remove(key);
            }
        }
    }

    /** The value that a server which has this model and these settings would leave out; null if absence says nothing. */
    private @Nullable JsonNode impliedByAbsence(Model model, Attribute attribute, JsonNode object) {
        Spec spec = attribute.spec;
        boolean isWhole = origin == Origin.MODEL || (origin == Origin.RECORD && !spec.secret);
        if (!isWhole
                || spec.id
                || spec.version
                || Nodes.schema(model).layout(config).aliases(attribute).stream()
                        .anyMatch(object::has)) {
            return null;
        } else if (attribute.isNullable()) {
            return spec.omitNull || served.omitsNull(spec) ? Trees.NODES.nullNode() : null;
        } else if (!served.omitsEmpty(spec) || spec.defaultsToClock() || spec.isModel()) {
            return null;
        }
        Object blank = attribute.initial(Transaction.current(), model, config);
        return served.omits(model, attribute, blank, config)
                ? Writing.member(model, attribute, blank, config, Mode.LENIENT)
                : null;
    }

    private static boolean isNeeded(Model model, Attribute attribute, String key) {
        Subtypes subtypes = Nodes.schema(model).subtypes;
        Side side = Nodes.sideIfAny(model);
        return attribute.spec.id
                || (subtypes != null && subtypes.ownKeys.containsKey(key))
                || (side != null && side.typeErrors.containsKey(attribute.index));
    }

    private void pair(MapNode map, JsonNode object, JsonNode present) {
        object.forEachEntry((name, item) -> {
            MapEntry known = map.findByName(name, config);
            if (known != null) {
                pair(known.model(), item, present.path(name));
            }
        });
    }

    private void pair(ListNode list, ArrayNode array, JsonNode present) {
        Items items = Nodes.items(list);
        if (!items.membership.owns()) {
            for (Object entry : items.toArray()) {
                if (entry instanceof Held held && held.id() == null) {
                    array.addPOJO(held.model());
                }
            }
            return;
        }
        List<JsonNode> presentItems = LeftoverItems.others(list, present);
        pair(items, LeftoverItems.others(list, array), Trees.NODES.arrayNode().addAll(presentItems));
    }

    private void pair(Items items, List<JsonNode> array, JsonNode present) {
        IdentityHashMap<Model, JsonNode> presentOf = new IdentityHashMap<>();
        Map<JsonNode, Deque<Model>> drafts = new HashMap<>();
        for (int i = 0; i < items.size(); i++) {
            Model model = (Model) items.get(i);
            presentOf.put(model, present.path(i));
            if (items.keyOf(model) == null) {
                drafts.computeIfAbsent(present.path(i), json -> new ArrayDeque<>())
                        .add(model);
            }
        }
        boolean sameSize = array.size() == items.size();
        List<Integer> unmatched = new ArrayList<>();
        for (int i = 0; i < array.size(); i++) {
            JsonNode item = array.get(i);
            Object key = Shapes.keyOf(items.schema(), item, config);
            Deque<Model> equal = key != null || (origin == Origin.ECHO && sameSize) ? null : drafts.get(item);
            Model known = key != null ? (Model) items.find(key) : equal == null ? null : equal.poll();
            if (known == null) {
                unmatched.add(i);
            } else {
                tie(known, item, presentOf.remove(known));
            }
        }
        for (int i : origin != Origin.RECORD && sameSize ? unmatched : List.<Integer>of()) {
            Model model = (Model) items.get(i);
            if (items.keyOf(model) == null) {
                tie(model, array.get(i), presentOf.remove(model));
            }
        }
    }

    /** {@code present} is null if the model is tied to another item already. */
    private void tie(Model model, JsonNode item, @Nullable JsonNode present) {
        if (present != null && item.isObject()) {
            if (model.isNew()) {
                origins.put(item, model);
            }
            pair(model, item, present);
        }
    }

    @Override
    public boolean isUntouched(JsonNode part) {
        return false;
    }

    @Override
    public @Nullable Model origin(JsonNode part) {
        return origins.get(part);
    }

    @Override
    public JsonNode plain(JsonNode part) {
        return part;
    }
}
