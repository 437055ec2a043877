package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ValidationException;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Recognizes the items without an id that an update sends back unchanged. An update would replace such items by new
 * models, which would lack their leftovers and, after a client's update, their secrets and read-only values. A view that
 * hides the id has the same effect.
 */
final class UnchangedItems {
    private final Config config;
    private final Schema schema;
    private final Mode served;
    private final Mode quiet;
    private final Map<JsonNode, Deque<Model>> byContent = new HashMap<>();

    UnchangedItems(Reading in, ModelCollection<?> list) {
        Items items = Nodes.items(list);
        config = in.config;
        schema = items.schema();
        served = Mode.LENIENT.with(mode -> {
            mode.client = true;
            mode.view = in.mode.view;
            mode.form = JsonForm.SERVED;
        });
        quiet = Mode.LENIENT.with(mode -> {
            mode.settings = in.mode.settings == null ? Config.settingsOf(list) : in.mode.settings;
            mode.binder = in.mode.binder;
            mode.record = RecordInput.STORED;
            mode.reporter = fault -> {};
        });
        for (Object item : items.toArray()) {
            Model model = (Model) item;
            boolean hidesId = !in.mode.shows(Nodes.schema(model).id.spec.views, config);
            if (hidesId || (hasNoStoredId(model) && hasMoreThanItsJson(model, in.mode.client))) {
                byContent
                        .computeIfAbsent(contentOf(model), content -> new ArrayDeque<>())
                        .add(model);
            }
        }
    }

    private static boolean hasNoStoredId(Model model) {
        Attribute id = Nodes.schema(model).id;
        Leftovers.Value kept = Leftovers.of(model).value(id.index);
        return id.raw(model) == null || (kept != null && kept.members().isEmpty());
    }

    private static boolean hasMoreThanItsJson(TreeNode node, boolean client) {
        boolean guarded = client
                && node instanceof Model model
                && Arrays.stream(Nodes.schema(model).attributes)
                        .anyMatch(attribute -> attribute.spec.secret || attribute.spec.readOnly);
        boolean[] found = {guarded || !Leftovers.of(node).isEmpty()};
        Nodes.forEachChild(node, child -> found[0] = found[0] || hasMoreThanItsJson(child, client));
        return found[0];
    }

    private JsonNode contentOf(Model model) {
        return Writing.tree(config, served, out -> out.node(model));
    }

    /** The model that an item stands for, or null. Each model is given once. */
    @Nullable
    Model take(JsonNode item) {
        if (byContent.isEmpty()) {
            return null;
        }
        try {
            Deque<Model> equal = byContent.get(
                    byContent.containsKey(item) ? item : contentOf(Updates.newModel(schema, withoutId(item), quiet)));
            return equal == null ? null : equal.poll();
        } catch (ValidationException unreadable) {
            return null;
        }
    }

    /** A client that has a default for ids gives the item one. */
    private JsonNode withoutId(JsonNode item) {
        String key = schema.layout(config).name(schema.id);
        return item instanceof ObjectNode object && object.path(key).isValueNode()
                ? Trees.NODES.objectNode().setAll(object).without(key)
                : item;
    }
}
