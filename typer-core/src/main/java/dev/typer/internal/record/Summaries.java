package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.io.NotFoundException;
import dev.typer.io.RefusedException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A server's list may show less of a record than a read does. The model then has defaults for the rest, and saving it whole
 * would store those.
 */
public final class Summaries {
    private Summaries() {}

    /** Notes which attributes a listed record lacked, on the new model that was read from it. */
    public static void note(Model model, JsonNode listed, Config config) {
        Schema schema = Nodes.schema(model);
        if (schema.parser != null || schema.serializer != null) {
            return;
        }
        Layout layout = schema.layout(config);
        List<String> lacking = new ArrayList<>();
        for (Attribute attribute : layout.written) {
            boolean isContent = !attribute.spec.secret && !attribute.spec.id && !attribute.spec.version;
            if (isContent && !listed.has(layout.name(attribute))) {
                lacking.add(layout.name(attribute));
            }
        }
        Nodes.side(model).unlisted = List.copyOf(lacking);
    }

    /** The model has been read by itself. */
    public static void forget(Transaction transaction, Model model) {
        Side side = Nodes.side(model);
        List<String> unlisted = side.unlisted;
        if (!unlisted.isEmpty()) {
            transaction.journal.add(model, () -> side.unlisted = unlisted);
            side.unlisted = List.of();
        }
    }

    /**
     * The body of a save, with the stored values of what the model has never seen.
     *
     * @param untouched the attributes that the list lacked and that have not been edited
     * @param former the model's JSON as it was listed
     */
    public static JsonNode complete(JsonNode body, List<String> untouched, JsonNode former, Supplier<JsonNode> read) {
        JsonNode stored;
        try {
            stored = read.get();
        } catch (RefusedException | NotFoundException notReadable) {
            // The server has no more to show than its list.
            return body;
        }
        ObjectNode whole = (ObjectNode) body.deepCopy();
        stored.forEachEntry((key, value) -> {
            if (untouched.contains(key) || !(former.has(key) || body.has(key))) {
                whole.set(key, value);
            }
        });
        return whole;
    }
}
