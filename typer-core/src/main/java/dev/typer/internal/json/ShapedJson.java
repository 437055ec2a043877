package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Leftovers.Shaped;
import dev.typer.internal.tree.Nodes;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * The leftovers of a model whose type has hooks for its JSON. Nothing says where a {@code serialize} hook puts an
 * attribute, so three texts are compared: what was stored, what the hook wrote then, and what it writes now. Where the
 * last two agree, the stored JSON stays.
 */
final class ShapedJson {
    private static final Mode CAST = Mode.LENIENT.with(mode -> mode.form = JsonForm.CAST);
    private static final Mode STORED = Mode.LENIENT.with(mode -> mode.form = JsonForm.STORED);

    private ShapedJson() {}

    /** What a model keeps once it has read that JSON; null if the hook writes just that. */
    static @Nullable Shaped after(Model model, JsonNode given, RecordInput record, Config config) {
        Shaped former = Leftovers.of(model).shaped();
        JsonNode missing = MissingNode.getInstance();
        if (!record.stored()) {
            return former == null
                    ? new Shaped(missing, missing, given)
                    : new Shaped(former.stored(), former.written(), given);
        }
        try {
            JsonNode stored = !record.whole()
                            && given instanceof ObjectNode part
                            && write(model, config, STORED) instanceof ObjectNode whole
                    ? whole.setAll(part)
                    : given;
            JsonNode written = hooked(model, config, CAST);
            return written.equals(stored) ? null : new Shaped(stored, written, stored);
        } catch (RuntimeException needsOwner) {
            // A new model has no owner yet, which the hook may need. The unknown keys can still be kept.
            return new Shaped(missing, missing, given);
        }
    }

    /** The model's JSON, with the leftovers that the mode asks for. */
    static JsonNode write(Model model, Config config, Mode mode) {
        Shaped kept = Leftovers.of(model).shaped();
        JsonNode now = withoutOmitted(hooked(model, config, mode), model, config, mode);
        if (kept == null || !mode.form.keepsUnknown()) {
            return now;
        }
        JsonNode spelled = mode.form.keeps(Leftovers.Kind.SPELLING) ? respell(kept.stored(), kept.written(), now) : now;
        return withHarmlessKeys(spelled, kept.latest(), kept.written(), Nodes.schema(model), config);
    }

    /** Leaves out the keys that {@code @JsonInclude} would, where the hook has left them as they were. */
    private static JsonNode withoutOmitted(JsonNode shaped, Model model, Config config, Mode mode) {
        Inclusion inclusion = Inclusion.of(mode, config);
        Layout layout = Nodes.schema(model).layout(config);
        if (!inclusion.affects(layout) || !(shaped instanceof ObjectNode object)) {
            return shaped;
        }
        return Trees.NODES
                .objectNode()
                .setAll(object)
                .without(Arrays.stream(layout.written)
                        .filter(attribute -> inclusion.omits(model, attribute, attribute.raw(model), config)
                                && StoredValues.written(model, attribute, config, mode)
                                        .equals(object.get(layout.name(attribute))))
                        .map(layout::name)
                        .toList());
    }

    /** The JSON of a model that has only a {@code parse} hook, with the unknown keys that this hook leaves alone. */
    static JsonNode writeForParser(Model model, Config config, Mode mode) {
        Schema schema = Nodes.schema(model);
        Leftovers kept = Leftovers.of(model);
        ObjectNode unknown = Trees.NODES.objectNode();
        kept.unknown().forEach(member -> unknown.set(member.key(), member.json()));
        List<Leftovers.Member> typeName = kept.unknown().stream()
                .filter(member -> schema.subtypes != null && schema.subtypes.ownKeys.containsKey(member.key()))
                .toList();
        JsonNode lean = Writing.tree(
                config, mode, out -> out.attributes(model, new Leftovers(typeName, kept.values(), List.of(), null)));
        return withHarmlessKeys(lean, unknown, MissingNode.getInstance(), schema, config);
    }

    /** Adds the further keys, but not one that the {@code parse} hook would read in place of an attribute's edit. */
    private static JsonNode withHarmlessKeys(
            JsonNode lean, JsonNode source, JsonNode written, Schema schema, Config config) {
        JsonNode full = withFurtherKeys(lean, source, written, key -> true);
        // A hook that gives another result each time says nothing about the keys.
        if (full.equals(lean) || readsAlike(full, lean, schema, config) || !readsAlike(lean, lean, schema, config)) {
            return full;
        }
        return withFurtherKeys(
                lean,
                source,
                written,
                key -> readsAlike(withFurtherKeys(lean, source, written, key::equals), lean, schema, config));
    }

    /** The hook gets unreadable values as they are stored, so that assigning one changes what it writes. */
    private static JsonNode hooked(Model model, Config config, Mode mode) {
        try {
            return hooked(model, config, mode, true);
        } catch (RuntimeException failure) {
            if (Leftovers.of(model).values().isEmpty()) {
                throw failure;
            }
            // The hook expects each attribute to be there, and of its type.
            return hooked(model, config, mode, false);
        }
    }

    private static JsonNode hooked(Model model, Config config, Mode mode, boolean withStoredValues) {
        List<Leftovers.Value> values = Leftovers.of(model).values().stream()
                .filter(value -> withStoredValues && value.kind() != Leftovers.Kind.SPELLING)
                .toList();
        Leftovers passed = new Leftovers(List.of(), values, List.of(), null);
        JsonNode attributes = Writing.tree(config, mode, out -> out.attributes(model, passed));
        JsonNode shaped = Objects.requireNonNull(Nodes.schema(model).serializer).apply(model, (ObjectNode) attributes);
        // A hook may embed Java objects, and only the JSON of those can be compared.
        return mode.form.keepsUnknown() ? Writing.tree(config, mode, out -> out.any(shaped)) : shaped;
    }

    private static JsonNode respell(JsonNode stored, JsonNode written, JsonNode now) {
        if (!stored.isObject() || !written.isObject() || !now.isObject()) {
            return written.equals(now) ? stored : now;
        }
        ObjectNode object = Trees.NODES.objectNode();
        now.forEachEntry((key, value) -> {
            if (stored.has(key)) {
                object.set(key, respell(stored.get(key), written.path(key), value));
            } else if (!value.isNull() || !written.path(key).isNull()) {
                object.set(key, value);
            }
        });
        return object;
    }

    /** Adds the keys of {@code source} that the hook has never written, at any depth of objects. */
    private static JsonNode withFurtherKeys(
            JsonNode json, JsonNode source, JsonNode written, Predicate<String> wanted) {
        if (!(json instanceof ObjectNode given) || !source.isObject()) {
            return json;
        }
        ObjectNode object = Trees.NODES.objectNode().setAll(given);
        source.forEachEntry((key, value) -> {
            if (given.has(key)) {
                object.set(key, withFurtherKeys(given.get(key), value, written.path(key), wanted));
            } else if (!written.has(key) && wanted.test(key)) {
                object.set(key, value);
            }
        });
        return object;
    }

    /** Whether both texts give the attributes the same JSON. */
    private static boolean readsAlike(JsonNode full, JsonNode lean, Schema schema, Config config) {
        UnaryOperator<JsonNode> parser = Objects.requireNonNullElse(schema.parser, UnaryOperator.identity());
        JsonNode first = parser.apply(full.deepCopy());
        JsonNode second = parser.apply(lean.deepCopy());
        Layout layout = schema.layout(config);
        return Stream.concat(first.propertyNames().stream(), second.propertyNames().stream())
                .filter(key -> layout.find(key) != null)
                .allMatch(key -> first.path(key).equals(second.path(key)));
    }
}
