package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.MemberAttribute;
import dev.typer.internal.attribute.ValueAttribute;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.cast.UsualSpellings;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.reference.References;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** The rules for the stored JSON of one attribute: how long it holds, who sees it, and what counts as sending it back. */
public final class StoredValues {
    private StoredValues() {}

    /** What an attribute writes for its value; a missing node if it leaves its key out. */
    static JsonNode written(Model model, Attribute attribute, Config config, Mode mode) {
        JsonNode json = Writing.member(model, attribute, attribute.raw(model), config, mode);
        return json == null ? MissingNode.getInstance() : json;
    }

    /** An attribute's stored JSON, unless it has none, or a model or object inside it has changed since. */
    static Leftovers.@Nullable Value of(Model model, Attribute attribute, Config config) {
        Leftovers.Value kept = Leftovers.of(model).value(attribute.index);
        return kept != null && holds(kept, model, attribute, config) ? kept : null;
    }

    static boolean holds(Leftovers.Value kept, Model model, Attribute attribute, Config config) {
        return isUsual(model, attribute, kept.written(), config)
                || kept.written().equals(written(model, attribute, config, Mode.LENIENT));
    }

    /** A quick test that an attribute writes that JSON. False only means that it has to be written to find out. */
    static boolean isUsual(Model model, Attribute attribute, JsonNode json, Config config) {
        Object raw = attribute.raw(model);
        if (attribute.spec.toJson != null) {
            return false;
        } else if (raw == null) {
            return json.isNull() && !attribute.spec.omitNull && !attribute.type.isPrimitive();
        } else if (attribute instanceof MemberAttribute member) {
            return UsualSpellings.match(((ValueAttribute) member.target().id).cast, References.idOf(raw), json, config);
        }
        return attribute instanceof ValueAttribute value && UsualSpellings.match(value.cast, raw, json, config);
    }

    /** Warns, once, if the JSON that an annotation gives a value is read back as another value. */
    public static void warnIfLossy(
            Model model, Attribute attribute, @Nullable Object raw, JsonNode json, Config config) {
        Schema schema = Nodes.schema(model);
        String topic = "lossy " + attribute.name;
        if (attribute instanceof ValueAttribute value && !schema.warned.contains(topic)) {
            Reading quiet = Updates.reading(Transaction.current(), config, Mode.LENIENT, json, schema.name);
            Object read = quiet.prepare(attribute, () -> quiet.read(value.cast, raw, true));
            if ((read == Cast.REJECTED || !attribute.same(raw, read)) && schema.warned.add(topic)) {
                Config.warn(
                        schema.name + "." + attribute.name
                                + " is stored in a form that reads back as another value; check"
                                + " that its @JsonFormat keeps all of the value, and that a @JsonDeserialize has a matching @JsonSerialize");
            }
        }
    }

    /** Whether an attribute's value only stands in for a stored one that cannot be read, and so needs no checks. */
    public static boolean isUnreadable(Model model, Attribute attribute, Config config) {
        Leftovers.Value kept = Leftovers.of(model).value(attribute.index);
        return kept != null && kept.kind() == Leftovers.Kind.UNREADABLE && holds(kept, model, attribute, config);
    }

    /** Whether JSON of that mode has the stored JSON in place of the attribute's value. */
    public static boolean isWritten(Leftovers.Value kept, Attribute attribute, Mode mode) {
        return (mode.client && kept.kind() == Leftovers.Kind.UNREADABLE)
                ? mayBeShown(kept, attribute)
                : mode.form.keeps(kept.kind());
    }

    /** An object that was meant for a model or another class may hold secrets, and nothing says which keys those are. */
    private static boolean mayBeShown(Leftovers.Value kept, Attribute attribute) {
        boolean map = attribute.spec.type.isMapLikeType()
                && Casts.scalar(attribute.spec.type.getContentType().getRawClass()) != null;
        boolean objects = map ? kept.json().valueStream().anyMatch(StoredValues::hasObject) : hasObject(kept.json());
        return !attribute.spec.secret && !attribute.owns() && !objects;
    }

    private static boolean hasObject(JsonNode json) {
        return json.isObject() || json.valueStream().anyMatch(StoredValues::hasObject);
    }

    /** An attribute's part of the JSON of that mode, or null if its key is left out. */
    public static @Nullable JsonNode member(Model model, Attribute attribute, Config config, Mode mode) {
        Leftovers.Value kept = of(model, attribute, config);
        JsonNode json = kept != null && isWritten(kept, attribute, mode)
                ? kept.json().deepCopy()
                : written(model, attribute, config, mode);
        return json.isMissingNode() ? null : json;
    }

    /**
     * Whether an input only repeats what its sender was shown, as a {@code PUT} after a {@code GET} does. That is no
     * assignment, so the stored JSON stays.
     *
     * @param given a missing node if a replacing input lacks the attribute
     */
    static boolean isSentBack(Reading in, Model model, Attribute attribute, JsonNode given) {
        Leftovers.Value kept = of(model, attribute, in.config);
        if (kept == null) {
            return false;
        } else if (kept.kind() != Leftovers.Kind.UNREADABLE) {
            return Trees.same(given, kept.written()) || Trees.same(given, kept.json());
        } else if (!in.mode.client || mayBeShown(kept, attribute)) {
            return Trees.same(given, kept.json());
        }
        // The client saw the default. In a patch it names that on purpose, and in a whole record it cannot avoid it.
        Mode served = in.mode.with(mode -> mode.form = JsonForm.SERVED);
        return in.mode.replacing
                && !in.isPatch()
                && !attribute.spec.secret
                && Trees.same(given, written(model, attribute, in.config, served));
    }
}
