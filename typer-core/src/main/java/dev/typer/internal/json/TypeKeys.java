package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.ValueAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.validation.Fault;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The keys that name a polymorphic model's type. Each is written once, also if an attribute has the same name. */
public final class TypeKeys {
    private TypeKeys() {}

    /** The type keys that no attribute will write, with their values. */
    public static Map<String, String> without(Model model, Layout layout, Config config, Mode mode) {
        Subtypes subtypes = Objects.requireNonNull(Nodes.schema(model).subtypes);
        Map<String, String> keys = subtypes.ownKeys;
        for (String key : subtypes.ownKeys.keySet()) {
            if (isWrittenAnyway(key, model, layout, config, mode)) {
                keys = new LinkedHashMap<>(keys);
                keys.remove(key);
            }
        }
        return keys;
    }

    private static boolean isWrittenAnyway(String key, Model model, Layout layout, Config config, Mode mode) {
        Attribute attribute = layout.find(key);
        if (attribute == null || !attribute.saved || attribute.isHidden(mode, config)) {
            return false;
        }
        Leftovers.Value stored = Leftovers.of(model).value(attribute.index);
        return isSet(model, attribute)
                || (stored != null
                        && mode.form.keeps(stored.kind())
                        && !stored.members().isEmpty());
    }

    /** A model that was made under another naming strategy has not been given its type's name. */
    private static boolean isSet(Model model, Attribute attribute) {
        Object raw = attribute.raw(model);
        return raw != null && !attribute.isEmpty(raw);
    }

    /** The first value of an attribute that has the name of a type key; null for any other attribute. */
    public static @Nullable Object initial(Model model, Attribute attribute, Config config) {
        Schema schema = Nodes.schema(model);
        String name = schema.layout(config).typeNameIn(attribute);
        if (name == null || !(attribute instanceof ValueAttribute value)) {
            return null;
        }
        Reading quiet = Updates.reading(Transaction.current(), config, Mode.LENIENT, Trees.NODES.stringNode(name), "");
        Object read = quiet.read(value.cast, null, true);
        return quiet.rejections() == 0 ? read : null;
    }

    /** Storing a model whose attribute names another type, or none, would make its record unreadable. */
    public static @Nullable Fault fault(Model model, Config config) {
        Schema schema = Nodes.schema(model);
        Subtypes subtypes = schema.subtypes;
        Attribute attribute = subtypes == null ? null : schema.layout(config).typeAttribute;
        if (subtypes == null || subtypes.ownName == null || attribute == null || !isSet(model, attribute)) {
            return null;
        }
        JsonNode name =
                StoredValues.member(model, attribute, config, Mode.LENIENT.with(mode -> mode.form = JsonForm.STORED));
        return name != null && subtypes.find(schema, name) == schema
                ? null
                : new Fault(
                        attribute,
                        "",
                        "must be " + subtypes.ownName + ", the name of the model's type",
                        ValidationError.TYPE);
    }
}
