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
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Recognizes the items without an id that an update sends back unchanged. An update would replace such items by new
 * models, and their leftovers would be lost.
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
            if (hasNoStoredId(model) && Leftovers.existIn(model)) {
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

    private JsonNode contentOf(Model model) {
        return Writing.tree(config, served, out -> out.node(model));
    }

    /** The model that an item with no id stands for, or null. Each model is given once. */
    @Nullable
    Model take(JsonNode item) {
        if (byContent.isEmpty()) {
            return null;
        }
        try {
            Deque<Model> equal = byContent.get(
                    byContent.containsKey(item) ? item : contentOf(Updates.newModel(schema, item, quiet)));
            return equal == null ? null : equal.poll();
        } catch (ValidationException unreadable) {
            return null;
        }
    }
}
