package dev.typer.internal.json;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Leftovers.Kind;
import dev.typer.internal.tree.Leftovers.Member;
import dev.typer.internal.tree.Leftovers.Value;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Compares one object of a record with the model that has just read it, and leaves the differences on the model. */
final class LeftoverFinder {
    private final Reading in;
    private final RecordInput record;
    private final JsonNode given;
    private final JsonNode object;
    private final BitSet faulty = new BitSet(0);
    private final BitSet unreadable = new BitSet(0);

    /**
     * @param given the model's JSON
     * @param parsed what the type's parse hook made of that
     */
    LeftoverFinder(Reading in, RecordInput record, JsonNode given, JsonNode parsed) {
        this.in = in;
        this.record = record;
        this.given = record.original().apply(given);
        object = record.original().apply(parsed);
    }

    /** Whether a key is an alias that must give way, because the record has the attribute's own name too. */
    boolean isOverruled(String key, Model model, Attribute attribute, Layout layout) {
        if (key.equals(layout.name(attribute)) || !object.has(layout.name(attribute))) {
            return false;
        }
        Value kept = Leftovers.of(model).value(attribute.index);
        return record.stored() || (kept != null && kept.members().contains(new Member(key, object.get(key))));
    }

    /** Notes that an attribute's value was read with a warning, or was rejected. */
    void markFaulty(Attribute attribute, boolean rejected) {
        faulty.set(attribute.index);
        unreadable.set(attribute.index, rejected);
    }

    /** Keeps the unknown keys and the attributes' stored JSON. */
    void keep(Model model, boolean isNew, Set<String> extraKeys) {
        Schema schema = Nodes.schema(model);
        Layout layout = schema.layout(in.naming);
        Leftovers former = Leftovers.of(model);
        List<Value> values = record.stored() ? values(model, layout, isNew) : former.values();
        List<Member> unknown = new ArrayList<>(0);
        for (Map.Entry<String, JsonNode> member : object.properties()) {
            if (layout.find(member.getKey()) == null
                    && !extraKeys.contains(member.getKey())
                    && !isWrittenAnyway(member, schema, layout)) {
                unknown.add(new Member(member.getKey(), member.getValue()));
            }
        }
        if (!record.whole()) {
            unknown = former.plusUnknown(unknown).unknown();
        }
        Edits.setLeftovers(
                in.transaction, model, new Leftovers(List.copyOf(unknown), values, List.of(), former.shaped()));
    }

    /** Computed properties are written anew. So is the type key, unless it has another of the type's names. */
    private boolean isWrittenAnyway(Map.Entry<String, JsonNode> member, Schema schema, Layout layout) {
        Subtypes subtypes = schema.subtypes;
        if (subtypes != null && subtypes.ownKeys.containsKey(member.getKey())) {
            return member.getValue().equals(Trees.NODES.stringNode(subtypes.ownKeys.get(member.getKey())));
        }
        return layout.computed.stream()
                .anyMatch(key ->
                        key.name().equals(member.getKey()) && key.property().isWritten(Mode.LENIENT));
    }

    private List<Value> values(Model model, Layout layout, boolean isNew) {
        List<Value> values = new ArrayList<>(0);
        for (Attribute attribute : layout.written) {
            Value value = valueOf(model, attribute, layout, isNew);
            if (value != null) {
                values.add(value);
            }
        }
        return List.copyOf(values);
    }

    private @Nullable Value valueOf(Model model, Attribute attribute, Layout layout, boolean isNew) {
        List<Member> members = membersOf(attribute, layout);
        Value former = StoredValues.of(model, attribute, in.config);
        if (former != null && (former.members().equals(members) || (members.isEmpty() && !record.whole()))) {
            return former;
        } else if (members.isEmpty()) {
            return isNew || record.replacesDefaults() ? varyingDefault(model, attribute) : null;
        } else if (unreadable.get(attribute.index)) {
            if (isNew) {
                markDefaultsIn(model, attribute);
            }
            return value(model, attribute, Kind.UNREADABLE, members);
        }
        JsonNode json = members.get(0).json();
        if (faulty.get(attribute.index) || (json.isNull() && !attribute.isNullable())) {
            // A strict reading would refuse it, unless it knows that the client only sends it back.
            return value(model, attribute, Kind.SPELLING, members);
        }
        boolean ownKey = members.size() == 1 && members.get(0).key().equals(layout.name(attribute));
        if (ownKey && (keepsItsOwn(attribute, json) || StoredValues.isUsual(model, attribute, json, in.config))) {
            return null;
        }
        Value value = value(model, attribute, Kind.SPELLING, members);
        return ownKey && value.written().equals(json) ? null : value;
    }

    private List<Member> membersOf(Attribute attribute, Layout layout) {
        String name = layout.name(attribute);
        JsonNode json = object.get(name);
        List<Member> own = json == null ? List.of() : List.of(new Member(name, json));
        if (layout.aliases(attribute).isEmpty()) {
            return own;
        }
        Stream<Member> aliased = layout.aliases(attribute).stream()
                .filter(object::has)
                .map(alias -> new Member(alias, object.get(alias)));
        return Stream.concat(own.stream(), aliased).toList();
    }

    /** Whether the JSON went, as it is, to a model or collection that has leftovers of its own. */
    private static boolean keepsItsOwn(Attribute attribute, JsonNode json) {
        Spec spec = attribute.spec;
        return attribute.owns() && !spec.subset && spec.toJson == null && spec.parse == null && json.isContainer();
    }

    private Value value(Model model, Attribute attribute, Kind kind, List<Member> members) {
        return new Value(
                attribute.index, kind, members, StoredValues.written(model, attribute, in.config, Mode.LENIENT));
    }

    /** For an attribute that the record lacks: a note that its default is another on each read or a secret's, or null. */
    private @Nullable Value varyingDefault(Model model, Attribute attribute) {
        Spec spec = attribute.spec;
        markDefaultsIn(model, attribute);
        if (attribute.raw(model) == null || !spec.hasVaryingDefault()) {
            return spec.secret && hasDefault(model, attribute)
                    ? value(model, attribute, Kind.ABSENT_SECRET, List.of())
                    : null;
        }
        if (spec.secret
                && !attribute.owns()
                && !attribute.same(Nodes.side(model).secretDefaults.get(attribute.index), attribute.raw(model))) {
            // Code has given it this value, which must be saved.
            return null;
        }
        record.lacking().accept(model, attribute);
        return value(model, attribute, spec.defaultsToClock() ? Kind.CLOCK_DEFAULT : Kind.SUPPLIED_DEFAULT, List.of());
    }

    /** A model's first fetch may meet a value that code has given it, which must still be saved. */
    private boolean hasDefault(Model model, Attribute attribute) {
        Object initial = attribute.initial(in.transaction, model, in.config);
        return Objects.equals(
                Writing.member(model, attribute, initial, in.config, Mode.LENIENT),
                Writing.member(model, attribute, attribute.raw(model), in.config, Mode.LENIENT));
    }

    /** The models inside an attribute's default have defaults of their own, which may vary too. */
    private void markDefaultsIn(Model model, Attribute attribute) {
        Spec spec = attribute.spec;
        if (attribute.owns() && spec.defaultSupplier == null && spec.defaultValue == null) {
            markDefaults(attribute.raw(model), Objects.requireNonNullElse(spec.defaultJson, MissingNode.getInstance()));
        }
    }

    private void markDefaults(@Nullable Object node, JsonNode declared) {
        if (node instanceof Model model) {
            Layout layout = Nodes.schema(model).layout(in.naming);
            for (Attribute attribute : layout.written) {
                JsonNode json = declared.get(layout.name(attribute));
                Value varying = json == null ? varyingDefault(model, attribute) : null;
                if (varying != null) {
                    Edits.setLeftovers(
                            in.transaction, model, Leftovers.of(model).withValue(attribute.index, varying));
                } else if (json != null && attribute.owns()) {
                    markDefaults(attribute.raw(model), json);
                }
            }
        } else if (node instanceof MapNode map) {
            for (MapEntry entry : map.entries()) {
                markDefaults(entry.model(), declared.path(map.keys.name(entry.key(), in.config)));
            }
        } else if (node instanceof ListNode list && Nodes.items(list).membership.owns()) {
            for (int i = 0; i < declared.size() && i < Nodes.items(list).size(); i++) {
                markDefaults(Nodes.items(list).get(i), declared.path(i));
            }
        }
    }

    /** Keeps the JSON of a model that has a {@code serialize} hook. The hook sees the model, so it must be finished. */
    void keepShaped(Model model) {
        Leftovers leftovers = Leftovers.of(model);
        Edits.setLeftovers(
                in.transaction, model, leftovers.withShaped(ShapedJson.after(model, given, record, in.config)));
    }
}
