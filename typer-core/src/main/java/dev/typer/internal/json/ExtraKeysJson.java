package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.ExtraKeys;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Reads and writes a model's {@link ExtraKeys}, which stand beside its attributes. If one cannot stand there, because an
 * attribute has its name, they all go into an object under the name of the map attribute, where 0.1.0 stored them. That
 * object is then the only extra key, which tells it from an entry of the same name.
 */
public final class ExtraKeysJson {
    private final Reading in;
    private final Model model;
    private final ExtraKeys extra;
    private final @Nullable Attribute attribute;

    /** The keys of the input that the model now stands for, and that are therefore no leftovers. */
    private final Set<String> taken = new HashSet<>();

    private ExtraKeysJson(Reading in, Model model) {
        this.in = in;
        this.model = model;
        extra = Objects.requireNonNull(Nodes.schema(model).extraKeys);
        attribute = attributeOf(model, extra);
    }

    private static @Nullable Attribute attributeOf(Model model, ExtraKeys extra) {
        return extra.attribute < 0 ? null : Nodes.schema(model).attributes[extra.attribute];
    }

    /** The members that a model's JSON has beside its attributes. */
    public static ObjectNode of(Model model, Config config, Mode mode) {
        ExtraKeys extra = Nodes.schema(model).extraKeys;
        return extra == null ? Trees.NODES.objectNode() : of(model, extra.of(model), config, mode);
    }

    /** Those members, if the model had these entries. */
    public static ObjectNode of(Model model, @Nullable Object entries, Config config, Mode mode) {
        Attribute attribute = attributeOf(model, Objects.requireNonNull(Nodes.schema(model).extraKeys));
        ObjectNode members = Trees.NODES.objectNode();
        if (entries == null || (attribute != null && attribute.isHidden(mode, config))) {
            return members;
        }
        Layout layout = Nodes.schema(model).layout(config);
        String aside = attribute == null ? null : layout.name(attribute);
        JsonNode json = attribute == null
                ? Writing.tree(config, mode, out -> out.any(entries))
                : Writing.member(model, attribute, entries, config, mode);
        if (!(json instanceof ObjectNode object)) {
            return members;
        } else if (aside != null && goAside(object.propertyNames(), aside, layout)) {
            return members.set(aside, object);
        }
        object.properties().removeIf(member -> layout.isReserved(member.getKey()));
        return object;
    }

    private static boolean goAside(Collection<?> keys, String aside, Layout layout) {
        return (keys.size() == 1 && keys.contains(aside))
                || keys.stream().anyMatch(key -> layout.isReserved((String) key));
    }

    /**
     * Reads the members that no attribute took, once the parser is at the end of the model's object.
     *
     * @return the keys that the model has taken
     */
    static Set<String> read(Reading in, Model model, ObjectNode members, boolean isNew) {
        ExtraKeysJson reader = new ExtraKeysJson(in, model);
        if (reader.attribute == null || !reader.attribute.isProtected(in.mode, in.config)) {
            boolean wasSecret = in.secret;
            in.secret |= reader.attribute != null && reader.attribute.spec.secret;
            reader.read(members, isNew);
            in.secret = wasSecret;
        }
        return reader.taken;
    }

    private void read(ObjectNode members, boolean isNew) {
        Layout layout = Nodes.schema(model).layout(in.naming);
        String aside = attribute == null ? null : layout.name(attribute);
        Map<?, ?> present = extra.of(model);
        if (aside != null
                && members.size() == 1
                && (members.path(aside).isObject() || members.path(aside).isNull())) {
            // An edit of JSON that showed an entry of that name still means the entry.
            boolean isEntry =
                    in.mode.record == null && present.containsKey(aside) && !goAside(present.keySet(), aside, layout);
            if (!isEntry) {
                members.remove(aside).forEachEntry(members::set);
                taken.add(aside);
            }
        }
        if (attribute == null && !extra.hasTarget()) {
            // The keys are computed, so they are ignored as a computed property is.
            for (String key : members.propertyNames()) {
                if (present.containsKey(key)) {
                    taken.add(key);
                } else if (!layout.ignoresUnknown) {
                    in.report(Pointers.child("", key), ValidationError.UNKNOWN, "unknown key" + layout.suggest(key));
                }
            }
            return;
        }
        Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
        members.forEachEntry((key, json) -> cast(key, json, present, entries));
        boolean isWhole = in.mode.record == null
                ? !isNew && in.mode.replacing && (attribute == null || !attribute.isHidden(in.mode, in.config))
                : in.mode.record.whole();
        if (!extra.hasTarget()) {
            assign(in.transaction, model, entries, isWhole);
            entries.keySet().forEach(key -> taken.add((String) key));
            return;
        }
        prepare(in.transaction, model, entries.keySet(), isWhole);
        entries.forEach((key, value) -> hand((String) key, value));
    }

    private void cast(String key, JsonNode json, Map<?, ?> present, Map<Object, @Nullable Object> entries) {
        int faults = in.faults();
        Object read = in.within(Trees.NODES.objectNode().set(key, json), () -> in.read(extra.cast, present, false));
        if (in.isStored() && in.faults() != faults) {
            // It becomes a leftover, and so stays as it is stored.
            return;
        } else if (read instanceof Map<?, ?> entry) {
            entries.putAll(entry);
        } else if (present.containsKey(key)) {
            entries.put(key, present.get(key));
        }
    }

    /** A key that the user's method makes nothing of is left over, so that a write of the record does not lose it. */
    private void hand(String key, @Nullable Object value) {
        List<@Nullable Object> before = state();
        try {
            put(model, extra, key, value);
        } catch (IllegalArgumentException | DateTimeException refusal) {
            boolean quotable = !in.secret && refusal.getMessage() != null;
            in.reject(Pointers.child("", key), quotable ? Texts.printable(refusal.getMessage()) : "cannot be read");
        } catch (UnsupportedOperationException unmodifiable) {
            throw new IllegalStateException(
                    "The @JsonAnySetter of " + Nodes.describe(model)
                            + " edits a map that cannot be modified; call editMap in it,"
                            + " or remove it and keep only @JsonAnyGetter on the abstract getter",
                    unmodifiable);
        }
        if (extra.of(model).containsKey(key) || !state().equals(before)) {
            taken.add(key);
        }
    }

    /** A value that differs after any write to the model, or to one below it. */
    private List<@Nullable Object> state() {
        List<@Nullable Object> state = new ArrayList<>(List.of(in.transaction.journal.stamp()));
        Arrays.stream(Nodes.schema(model).attributes).forEach(each -> state.add(each.raw(model)));
        return state;
    }

    /** Gives a model the keys of another of its type, if no attribute has brought them along. */
    static void copy(Transaction transaction, Model target, Model source) {
        ExtraKeys extra = Nodes.schema(target).extraKeys;
        ExtraKeys given = Nodes.schema(source).extraKeys;
        if (extra != null && given != null && extra.isComputed() && extra.hasTarget()) {
            Map<Object, @Nullable Object> entries = new LinkedHashMap<>(given.of(source));
            prepare(transaction, target, entries.keySet(), true);
            entries.forEach((key, value) -> put(target, extra, key, value));
        }
    }

    private static void put(Model model, ExtraKeys extra, Object key, @Nullable Object value) {
        Map<?, ?> present = extra.of(model);
        if (!present.containsKey(key) || !Objects.deepEquals(present.get(key), value)) {
            extra.put(model, key, value);
        }
    }

    private static void assign(Transaction transaction, Model model, Map<?, ?> entries, boolean isWhole) {
        ExtraKeys extra = Objects.requireNonNull(Nodes.schema(model).extraKeys);
        Map<Object, @Nullable Object> next = new LinkedHashMap<>(isWhole ? entries : extra.of(model));
        next.putAll(entries);
        if (!next.equals(extra.of(model))) {
            Objects.requireNonNull(attributeOf(model, extra)).apply(transaction, model, next, 0);
        }
    }

    /** Ahead of handing keys to the target: removes those that a whole input lacks, and has a rollback restore the user's map. */
    private static void prepare(Transaction transaction, Model model, Set<?> given, boolean isWhole) {
        ExtraKeys extra = Objects.requireNonNull(Nodes.schema(model).extraKeys);
        Map<Object, @Nullable Object> former = new LinkedHashMap<>(extra.of(model));
        Map<Object, @Nullable Object> kept = new LinkedHashMap<>(former);
        kept.keySet().removeIf(key -> isWhole && !given.contains(key));
        if (extra.attribute >= 0) {
            assign(transaction, model, kept, true);
        } else if (extra.isComputed() && !Nodes.is(model, Flags.BUILDING)) {
            transaction.journal.add(model, () -> refill(extra.of(model), former));
            refill(extra.of(model), kept);
        }
    }

    private static void refill(Map<?, ?> users, Map<Object, @Nullable Object> entries) {
        try {
            if (!users.equals(entries)) {
                users.clear();
                Values.<Map<Object, @Nullable Object>>unchecked(users).putAll(entries);
            }
        } catch (UnsupportedOperationException onlyAView) {
            // The definition has warned that such keys are out of Typer's reach.
        }
    }
}
