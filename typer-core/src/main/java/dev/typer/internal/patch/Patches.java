package dev.typer.internal.patch;

import dev.typer.Limits;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Input;
import dev.typer.internal.json.Updates;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Applies both kinds of patch: edits a {@link Shadow} of the node, then reads that into the node. */
public final class Patches {
    private Patches() {}

    public static void apply(TreeNode node, Object json, Mode mode) {
        Limits limits = mode.config(node).limits;
        List<PatchStep> steps =
                PatchStep.parseAll(parse(node, json, withEnvelope(mode.config(node))), Nodes.describe(node), limits);
        // Indexes name places, as in add(index, model); sorting would make the next patch of a series miss its items.
        run(node, mode.with(copy -> copy.sort = false), shadow -> {
            JsonPatch patch = new JsonPatch(shadow, shadow.of(node), Nodes.describe(node), mode.config(node));
            steps.forEach(patch::apply);
            return patch.document();
        });
    }

    public static void merge(TreeNode node, Object json, Mode mode) {
        JsonNode patch = parse(node, json, mode.config(node));
        run(node, mode, shadow -> merge(shadow, shadow.of(node), patch));
    }

    private static JsonNode merge(Shadow shadow, @Nullable JsonNode target, JsonNode patch) {
        if (!patch.isObject()) {
            return patch;
        }
        JsonNode present = target == null ? null : shadow.unfold(target);
        ObjectNode object = present instanceof ObjectNode members ? members : Trees.NODES.objectNode();
        for (Map.Entry<String, JsonNode> member : patch.properties()) {
            String key = shadow.keyIn(object, member.getKey());
            if (member.getValue().isNull() && !shadow.isUnknown(object, key)) {
                object.remove(key);
            } else {
                object.set(key, merge(shadow, object.get(key), member.getValue()));
            }
        }
        return object;
    }

    /** A patch's own array and object stand around values that may be as deep as any document. */
    private static Config withEnvelope(Config config) {
        Config wider = config.copy();
        wider.limits = config.limits.withMaxNesting(Math.min(config.limits.maxNesting(), Integer.MAX_VALUE - 2) + 2);
        return wider;
    }

    private static JsonNode parse(TreeNode node, Object json, Config config) {
        return Input.of(json, config).tree(config.limits, pointer -> {
            throw new ValidationException(
                    Nodes.describe(node),
                    List.of(new ValidationError(pointer, "the key is repeated", ValidationError.DUPLICATE)));
        });
    }

    private static void run(TreeNode node, Mode given, Function<Shadow, JsonNode> editor) {
        Mode mode = given.with(copy -> {
            copy.replacing = true;
            copy.remove = true;
            copy.merge = true;
        });
        Transaction.edit(node, transaction -> {
            transaction.silent |= mode.silent;
            Shadow shadow = new Shadow(transaction, mode.config(node), mode);
            // The reader takes a root only as JSON.
            JsonNode document = shadow.unfold(editor.apply(shadow));
            shadow.finish();
            Updates.apply(transaction, node, document, mode, shadow);
        });
    }
}
