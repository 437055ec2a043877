package dev.typer.spring.internal.web.resource;

import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.json.ModelReader;
import dev.typer.internal.json.Variants;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a stored record holds beyond its model: unknown keys, values that fail their cast, and items that cannot be
 * read. Another version of the application may have written them, so they go back into the record unless the request
 * changes that very attribute. They follow their model, wherever a patch moves it.
 */
final class Residue {

    /** Replaces a type error's own message, which quotes the stored value. */
    private static final String STORED_FAULT = "the stored value cannot be read";

    private final Config config;
    private final IdentityHashMap<Model, Origin> origins = new IdentityHashMap<>();
    private final IdentityHashMap<ModelCollection<?>, List<JsonNode>> unread = new IdentityHashMap<>();
    private int faults;

    /** A model's JSON as it is stored, as the model first wrote it, and the attributes whose cast failed. */
    private record Origin(ObjectNode stored, JsonNode loaded, Set<Integer> uncast) {}

    private Residue(Config config) {
        this.config = config;
    }

    /** Compares a record with its model, whose collections must be in the record's order; it then sorts them. */
    static Residue of(Model model, JsonNode stored, Settings settings) {
        Residue residue = new Residue(Fronts.inner(settings));
        residue.note(model, stored, RecordTrees.of(model, stored, settings.limits()));
        sortAll(model);
        if (residue.faults > 0) {
            // The stored faults must not crowd the request's own out of a report.
            Limits limits = settings.limits();
            Nodes.side(model).settings = settings.withLimits(limits.withMaxErrors(limits.maxErrors() + residue.faults));
        }
        return residue;
    }

    /** Whether a fault is the request's, and not one that the record had before. */
    static boolean isNews(ValidationError error) {
        return !error.message().equals(STORED_FAULT);
    }

    private static void sortAll(TreeNode node) {
        Nodes.forEachChild(node, Residue::sortAll);
        if (node instanceof ModelCollection<?> list && Nodes.items(list).comparator() != null) {
            list.sort();
        }
    }

    private void note(Model model, JsonNode given, JsonNode loaded) {
        Schema schema = Nodes.schema(model);
        // Keys that a parser has migrated must not come back, or they would win over later edits.
        JsonNode json =
                schema.parser != null && schema.serializer == null ? schema.parser.apply(given.deepCopy()) : given;
        Set<Integer> uncast = markFaults(model);
        if (!(json instanceof ObjectNode stored) || (uncast.isEmpty() && Trees.same(stored, loaded))) {
            return;
        }
        origins.put(model, new Origin(stored, loaded, uncast));
        Layout layout = schema.layout(config);
        for (Attribute attribute : layout.written) {
            JsonNode value = storedValue(stored, layout, attribute);
            Object child = nested(model, attribute);
            if (child instanceof Model inner && value.isObject()) {
                note(inner, value, loaded.path(layout.name(attribute)));
            } else if (child instanceof ModelCollection<?> list && value.isArray()) {
                noteItems(list, value, loaded.path(layout.name(attribute)));
            }
        }
    }

    private Set<Integer> markFaults(Model model) {
        Side side = Nodes.sideIfAny(model);
        if (side == null || side.typeErrors.isEmpty()) {
            return Set.of();
        }
        side.typeErrors =
                side.typeErrors.keySet().stream().collect(Collectors.toMap(index -> index, index -> STORED_FAULT));
        faults += side.typeErrors.size();
        return Set.copyOf(side.typeErrors.keySet());
    }

    /** The models are the stored items in order, less those that could not be read. */
    private void noteItems(ModelCollection<?> list, JsonNode stored, JsonNode loaded) {
        int next = 0;
        for (JsonNode item : stored) {
            if (next < list.size() && (stored.size() == list.size() || isSourceOf(list.get(next), item))) {
                note(list.get(next), item, loaded.path(next));
                next++;
            } else {
                unread.computeIfAbsent(list, key -> new ArrayList<>()).add(item);
            }
        }
    }

    private boolean isSourceOf(Model model, JsonNode item) {
        Schema schema = Nodes.schema(model);
        if (!item.isObject() || !Variants.namesTypeOf(model, item)) {
            return schema.parser != null;
        }
        Object key = ModelReader.keyOf(config, schema, item);
        return key == null || key.equals(schema.ids().key(model.id()));
    }

    /** The record to store for the model as it is now. */
    JsonNode restoredIn(Model model, JsonNode stored) {
        if (origins.isEmpty()) {
            return RecordTrees.of(model, stored, config.limits);
        }
        JsonNode record = RecordTrees.of(model, stored, config.limits).deepCopy();
        restore(model, record);
        return record;
    }

    private void restore(Model model, JsonNode json) {
        if (!(json instanceof ObjectNode now)) {
            return;
        }
        Origin origin = origins.get(model);
        Layout layout = Nodes.schema(model).layout(config);
        for (Attribute attribute : layout.written) {
            String key = layout.name(attribute);
            Object child = nested(model, attribute);
            JsonNode stored =
                    origin == null ? MissingNode.getInstance() : storedValue(origin.stored(), layout, attribute);
            boolean descends = child instanceof Model ? stored.isObject() : child != null && stored.isArray();
            if (origin != null
                    && !stored.isMissingNode()
                    && !descends
                    && isUntouched(model, attribute, origin, key, now)) {
                now.set(key, stored);
            } else if (child instanceof Model inner) {
                restore(inner, now.path(key));
            } else if (child instanceof ModelCollection<?> list && now.get(key) instanceof ArrayNode items) {
                for (int i = 0; i < list.size(); i++) {
                    restore(list.get(i), items.path(i));
                }
                items.addAll(unread.getOrDefault(list, List.of()));
            }
        }
        if (origin != null) {
            origin.stored().forEachEntry((key, value) -> {
                if (layout.find(key) == null && !origin.loaded().has(key)) {
                    now.putIfAbsent(key, value);
                }
            });
        }
    }

    /** Assigning an attribute clears its type error, even if the value is the default that stood in for it. */
    private static boolean isUntouched(Model model, Attribute attribute, Origin origin, String key, JsonNode now) {
        boolean assigned = origin.uncast().contains(attribute.index)
                && !Nodes.side(model).typeErrors.containsKey(attribute.index);
        return !assigned
                && now.path(key).toString().equals(origin.loaded().path(key).toString());
    }

    private static JsonNode storedValue(JsonNode stored, Layout layout, Attribute attribute) {
        JsonNode value = stored.path(layout.name(attribute));
        for (String alias : attribute.spec.aliases) {
            value = value.isMissingNode() ? stored.path(alias) : value;
        }
        return value;
    }

    /** The model or collection in an attribute, if its JSON is written in the usual way. */
    private static @Nullable Object nested(Model model, Attribute attribute) {
        Spec spec = attribute.spec;
        boolean usual = spec.toJson == null && spec.parse == null && Nodes.schema(model).serializer == null;
        return usual && attribute.owns() && !spec.subset ? attribute.raw(model) : null;
    }
}
