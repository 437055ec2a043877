package dev.typer.internal.patch;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Draft;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Computed;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Ownership;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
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
        }
        Items items = Nodes.items((ListNode) node);
        if (!items.membership.owns()) {
            return json(node);
        }
        ArrayNode array = Trees.NODES.arrayNode(items.size());
        Arrays.stream(items.toArray()).forEach(item -> array.add(of((Model) item)));
        return array;
    }

    private static @Nullable Object marker(@Nullable JsonNode part) {
        return part instanceof POJONode holder ? holder.getPojo() : null;
    }

    /** Whether the part is a secret's present value, which a client can replace but not read. */
    boolean isHidden(@Nullable JsonNode part) {
        return marker(part) instanceof Kept kept && mode.client && kept.attribute.spec.secret;
    }

    /** The part with its top level as JSON; the caller puts that in its place. */
    JsonNode unfold(JsonNode part) {
        if (marker(part) instanceof Kept kept) {
            Attribute attribute = kept.attribute;
            boolean live = attribute.owns()
                    && attribute.spec.toJson == null
                    && attribute.spec.parse == null
                    && !(mode.client && attribute.spec.readOnly);
            return live && attribute.raw(kept.model) instanceof TreeNode child ? unfold(of(child)) : plain(part);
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
            return json(model);
        }
        Layout layout = schema.layout(config);
        ObjectNode object = Trees.NODES.objectNode();
        if (schema.subtypes != null && schema.subtypes.ownName != null) {
            object.put(schema.subtypes.key, schema.subtypes.ownName);
        }
        for (Attribute attribute : layout.written) {
            boolean omitted = attribute.raw(model) == null && attribute.spec.omitNull && !attribute.spec.hasDefault();
            if (!omitted || attribute.spec.secret) {
                object.putPOJO(layout.name(attribute), new Kept(model, attribute));
            }
        }
        for (int i = 0; i < schema.computed.size(); i++) {
            Computed computed = schema.computed.get(i);
            if (computed.isWritten(mode)) {
                object.set(
                        layout.computedNames.get(i), Writing.tree(config, mode, out -> out.any(computed.get(model))));
            }
        }
        return object;
    }

    /** The key that an object has for a name, which may be an alias. */
    String keyIn(JsonNode object, String name) {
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
                && Nodes.schema(model).parser == null
                && Nodes.schema(model).layout(config).find(name) == null;
    }

    /** Frees the models in a part that is moving to another container, so that they can be adopted there. */
    void loosen(JsonNode part) {
        Model model = origin(part);
        if (model != null) {
            Ownership.detach(transaction, model);
        } else if (part.isArray()) {
            for (int i = part.size() - 1; i >= 0; i--) {
                loosen(part.get(i));
            }
        }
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
            JsonNode value = isHidden(part)
                    ? null
                    : Writing.member(kept.model, kept.attribute, kept.attribute.raw(kept.model), config, mode);
            return value == null ? MissingNode.getInstance() : value;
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

    private JsonNode json(TreeNode node) {
        return Writing.tree(config, mode, out -> out.node(node));
    }
}
