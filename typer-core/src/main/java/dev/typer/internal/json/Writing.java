package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.config.Binder;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Computed;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.SerializableString;
import tools.jackson.core.io.SerializedString;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.util.TokenBuffer;

/** One writing of a tree as JSON. The caller holds the tree's lock. */
public final class Writing extends Sink {
    public final Mode mode;
    public final @Nullable PropertyNamingStrategy naming;

    private final Inclusion inclusion;

    public Writing(JsonGenerator json, Config config, Mode mode) {
        super(json, config);
        this.mode = mode;
        this.naming = config.binder.naming();
        this.inclusion = Inclusion.of(mode, config);
    }

    public static String text(TreeNode node, Mode mode) {
        Config config = mode.config(node);
        return Transaction.read(node, () -> text(config, json -> new Writing(json, config, mode).node(node)));
    }

    public static byte[] bytes(TreeNode node, Mode mode) {
        Config config = mode.config(node);
        return Transaction.read(node, () -> bytes(config, json -> new Writing(json, config, mode).node(node)));
    }

    public static JsonNode tree(TreeNode node, Mode mode) {
        return JsonText.parse(text(node, mode), mode.config(node).limits);
    }

    /** The tree of whatever {@code writer} writes. */
    public static JsonNode tree(Config config, Mode mode, Consumer<Writing> writer) {
        return JsonText.parse(text(config, json -> writer.accept(new Writing(json, config, mode))), config.limits);
    }

    /** The JSON of one attribute if it had that raw value, or null if its key would be left out. */
    public static @Nullable JsonNode member(
            Model model, Attribute attribute, @Nullable Object raw, Config config, Mode mode) {
        SerializableString key = new SerializedString("");
        return tree(config, mode, out -> {
                    out.json.writeStartObject();
                    attribute.write(model, raw, out, key);
                    out.json.writeEndObject();
                })
                .get("");
    }

    public void node(TreeNode node) {
        if (node instanceof Model model) {
            Schema schema = Nodes.schema(model);
            Leftovers leftovers = Leftovers.of(model);
            if (schema.serializer != null) {
                any(ShapedJson.write(model, config, mode));
            } else if (schema.parser != null
                    && mode.form.keepsUnknown()
                    && !leftovers.unknown().isEmpty()) {
                any(ShapedJson.writeForParser(model, config, mode));
            } else {
                attributes(model, leftovers);
            }
            return;
        } else if (node instanceof MapNode map) {
            entries(map);
            return;
        }
        Items items = Nodes.items((ListNode) node);
        json.writeStartArray();
        if (mode.form.keepsUnknown() && !Leftovers.of(node).items().isEmpty()) {
            LeftoverItems.write(items, Leftovers.of(node).items(), this);
        } else {
            for (int i = 0; i < items.size(); i++) {
                items.membership.write(items.get(i), items.schema(), this);
            }
        }
        json.writeEndArray();
    }

    private void entries(MapNode map) {
        boolean keepsSpelling = mode.form.keeps(Leftovers.Kind.SPELLING);
        json.writeStartObject();
        for (MapEntry entry : map.entries()) {
            String spelling = keepsSpelling ? entry.spelling() : null;
            json.writeName(spelling == null ? map.keys.name(entry.key(), config) : spelling);
            node(entry.model());
        }
        if (mode.form.keepsUnknown()) {
            for (Leftovers.Item item : Leftovers.of(map).items()) {
                item.json().forEachEntry((name, value) -> member(new Leftovers.Member(name, value)));
            }
        }
        json.writeEndObject();
    }

    /** Writes a model as it is before any {@code serialize} hook, with those of the leftovers that the mode asks for. */
    void attributes(Model model, Leftovers leftovers) {
        Schema schema = Nodes.schema(model);
        Layout layout = schema.layout(naming);
        boolean plain = leftovers.values().isEmpty() && mode.stamp == null;
        // A serialize hook may count on each key, so ShapedJson leaves them out after it.
        boolean omits = inclusion.affects(layout) && schema.serializer == null;
        json.writeStartObject();
        Map<String, String> typeKeys = schema.subtypes == null ? null : typeKeys(model, layout, leftovers);
        for (Attribute attribute : layout.written) {
            if (!attribute.isHidden(mode, config)
                    && (typeKeys == null || !typeKeys.containsKey(layout.name(attribute)))
                    && (plain || !writeInstead(model, attribute, leftovers, layout))
                    && !(omits && inclusion.omits(model, attribute, attribute.raw(model), config))) {
                attribute.write(model, this, layout.names[attribute.index]);
            }
        }
        for (int i = 0; i < layout.computed.size(); i++) {
            computed(model, layout.computed.get(i));
        }
        if (schema.extraKeys != null || mode.form.keepsUnknown()) {
            furtherKeys(model, leftovers);
        }
        json.writeEndObject();
    }

    /** Writes the type keys that no attribute or leftover will, and returns those that no attribute may. */
    private Map<String, String> typeKeys(Model model, Layout layout, Leftovers leftovers) {
        Map<String, String> keys = TypeKeys.without(model, layout, config, mode);
        keys.forEach((key, name) -> {
            if (!mode.form.keepsUnknown() || leftovers.unknown(key) == null) {
                json.writeStringProperty(key, name);
            }
        });
        return keys;
    }

    private void computed(Model model, Layout.ComputedKey key) {
        Computed property = key.property();
        if (property.isWritten(mode, config)) {
            Object value = property.get(model);
            if (!inclusion.omits(property, value)) {
                json.writeName(key.name());
                any(property.shape(value, config));
            }
        }
    }

    private void furtherKeys(Model model, Leftovers leftovers) {
        JsonNode extra = Nodes.schema(model).extraKeys == null
                ? MissingNode.getInstance()
                : ExtraKeysJson.of(model, config, mode);
        extra.forEachEntry((key, value) -> member(new Leftovers.Member(key, value)));
        for (Leftovers.Member unknown : mode.form.keepsUnknown() ? leftovers.unknown() : List.<Leftovers.Member>of()) {
            if (!extra.has(unknown.key())) {
                member(unknown);
            }
        }
    }

    /** Writes the time of the write or the stored JSON in place of an attribute's value. Returns false if neither applies. */
    private boolean writeInstead(Model model, Attribute attribute, Leftovers leftovers, Layout layout) {
        Mode.Stamp stamp = mode.stamp;
        if (stamp != null && attribute.spec.updatedAt && stamp.model() == model) {
            attribute.write(model, stamp.time(), this, layout.names[attribute.index]);
            return true;
        }
        Leftovers.Value kept = leftovers.value(attribute.index);
        if (kept == null
                || !StoredValues.isWritten(kept, attribute, mode)
                || !StoredValues.holds(kept, model, attribute, config)) {
            return false;
        } else if (mode.form.keeps(Leftovers.Kind.SPELLING)) {
            kept.members().forEach(this::member);
        } else if (!kept.members().isEmpty()) {
            member(new Leftovers.Member(layout.name(attribute), kept.json()));
        }
        return true;
    }

    private void member(Leftovers.Member member) {
        json.writeName(member.key());
        any(member.json());
    }

    @Override
    public Binder binder() {
        return mode.client ? config.binder : super.binder();
    }

    @Override
    public void any(@Nullable Object value) {
        if (!(value instanceof Node foreign)) {
            super.any(value);
        } else if (Nodes.guard(Nodes.of(foreign)) == null) {
            node(Nodes.of(foreign));
        } else {
            snapshot(Nodes.of(foreign), TokenBuffer::forGeneration, config, mode)
                    .serialize(json);
        }
    }

    /** Writes to memory, so that the read can run again, and a slow client never keeps a store locked. */
    public static TokenBuffer snapshot(TreeNode node, Supplier<TokenBuffer> buffers, Config config, Mode mode) {
        return Transaction.read(node, () -> {
            TokenBuffer buffer = buffers.get();
            new Writing(buffer, config, mode).node(node);
            return buffer;
        });
    }
}
