package dev.typer.internal.tree;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * What a node could not use of its stored JSON, or would write differently. Storing the node writes it back, so that a
 * write changes only what was changed. Immutable, so the journal and copies can share an instance.
 *
 * @param unknown a model's stored keys that are no attribute
 * @param values a model's attributes whose stored JSON is not what they would write
 * @param items the stored items that a collection or a map does not hold, in stored order
 * @param shaped the whole JSON of a model that has a {@code serialize} hook
 */
public record Leftovers(
        List<Member> unknown,
        List<Value> values,
        List<Item> items,
        @Nullable Shaped shaped) {
    public static final Leftovers NONE = new Leftovers(List.of(), List.of(), List.of(), null);

    /** A key of a stored object, and its value. */
    public record Member(String key, JsonNode json) {}

    /** Why an attribute's stored JSON is not what the attribute would write. */
    public enum Kind {
        /** The value was read, but with a warning, or it is stored in another spelling or under an alias. */
        SPELLING,
        /** The value failed its cast, and the attribute has its default or its former value. */
        UNREADABLE,
        /** The record lacks the attribute, and its default comes from the clock. */
        CLOCK_DEFAULT,
        /** The record lacks the attribute, and its default comes from a supplier, as a random id does. */
        SUPPLIED_DEFAULT,
        /** The record lacks a secret. A server may have withheld it, and writing the default would erase it there. */
        ABSENT_SECRET
    }

    /**
     * The stored JSON of one attribute. It holds until the attribute is assigned, or changes from within.
     *
     * @param members the keys that the record has for the attribute, the one that was read first; none if it lacks it
     * @param written what the attribute itself wrote after the reading; a missing node if it left its key out
     */
    public record Value(int attribute, Kind kind, List<Member> members, JsonNode written) {
        /** The stored value; a missing node if the record lacks it. */
        public JsonNode json() {
            return members.isEmpty()
                    ? MissingNode.getInstance()
                    : members.get(0).json();
        }
    }

    /**
     * A stored item that cannot be read, or that repeats the id of an earlier one.
     *
     * @param index its place in the stored array
     * @param json for a map, an object that has just this member
     * @param key the key of its id, if a model of the collection has that id too; in a map, its index key; otherwise null
     */
    public record Item(int index, JsonNode json, @Nullable Object key) {}

    /**
     * Only a {@code serialize} hook knows where it puts each attribute, so its JSON is compared as a whole.
     *
     * @param stored the JSON whose spellings are kept
     * @param written what the hook made of the model after reading {@code stored}
     * @param latest the JSON that was read last, whose further keys are kept
     */
    public record Shaped(JsonNode stored, JsonNode written, JsonNode latest) {}

    public static Leftovers of(TreeNode node) {
        Side side = Nodes.sideIfAny(node);
        return side == null ? NONE : side.leftovers;
    }

    public boolean isEmpty() {
        return unknown.isEmpty() && values.isEmpty() && items.isEmpty() && shaped == null;
    }

    public @Nullable Value value(int attribute) {
        for (int i = 0; i < values.size(); i++) {
            if (values.get(i).attribute == attribute) {
                return values.get(i);
            }
        }
        return null;
    }

    /** The value of an unknown key, or null. */
    public @Nullable JsonNode unknown(String key) {
        return unknown.stream()
                .filter(member -> member.key.equals(key))
                .map(Member::json)
                .findFirst()
                .orElse(null);
    }

    /** A copy with that value for an attribute, or with none for null. */
    public Leftovers withValue(int attribute, @Nullable Value value) {
        Stream<Value> others = values.stream().filter(other -> other.attribute != attribute);
        return new Leftovers(
                unknown, Stream.concat(others, Stream.ofNullable(value)).toList(), items, shaped);
    }

    /** A copy with those unknown keys, in place of any that have the same names. */
    public Leftovers plusUnknown(List<Member> members) {
        Map<String, Member> byKey = new LinkedHashMap<>();
        Stream.concat(unknown.stream(), members.stream()).forEach(member -> byKey.put(member.key, member));
        return new Leftovers(List.copyOf(byKey.values()), values, items, shaped);
    }

    public Leftovers withItems(List<Item> stored) {
        return new Leftovers(unknown, values, List.copyOf(stored), shaped);
    }

    public Leftovers withShaped(@Nullable Shaped json) {
        return new Leftovers(unknown, values, items, json);
    }
}
