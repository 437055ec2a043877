package dev.typer.internal.record;

import dev.typer.annotation.OnDelete;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One id that a record has in a reference with an {@code onDelete}.
 *
 * @param name the key that the id, or the list of ids, is under
 * @param index the place in that list, or -1
 * @param id as an endpoint takes it
 */
record StoredReference(OwnedJson holder, NodeAttribute attribute, String name, int index, String id) {
    static List<StoredReference> in(JsonNode record, Schema schema, Config config) {
        List<StoredReference> found = new ArrayList<>();
        OwnedJson.forEach(schema, record, config, holder -> {
            Schema type = holder.type();
            if (type != null) {
                RecordRules.guardedIn(type)
                        .forEach(attribute -> OwnedJson.namesOf(attribute, type, config)
                                .forEach(name -> collect(holder, attribute, name, found)));
            }
        });
        return found;
    }

    private static void collect(OwnedJson holder, NodeAttribute attribute, String name, List<StoredReference> found) {
        JsonNode value = holder.json().path(name);
        boolean isList = attribute.spec.subset;
        int count = !isList ? 1 : value.isArray() ? value.size() : 0;
        for (int i = 0; i < count; i++) {
            JsonNode entry = isList ? value.get(i) : value;
            String id = entry.isValueNode() ? Ids.text(attribute.target().ids().key(entry)) : null;
            if (id != null && !id.isEmpty()) {
                found.add(new StoredReference(holder, attribute, name, isList ? i : -1, id));
            }
        }
    }

    OnDelete onDelete() {
        return attribute.spec.onDelete;
    }

    String pointer() {
        return Pointers.child(holder.pointer(), name) + (index < 0 ? "" : "/" + index);
    }

    /** What stays the same when the id keeps its place in the record, wherever the items of its lists move. */
    List<String> signature() {
        List<String> parts = new ArrayList<>(List.of(id, attribute.name, attribute.target().name, name));
        for (OwnedJson at = holder; at != null; at = at.parent()) {
            parts.add(at.key());
        }
        return parts;
    }

    static Set<List<String>> signatures(List<StoredReference> references) {
        return references.stream().map(StoredReference::signature).collect(Collectors.toSet());
    }

    /** The item that is removed when the target is deleted; null if there is none. */
    @Nullable
    OwnedJson cascadingItem() {
        return onDelete() == OnDelete.CASCADE ? holder.nearestItem() : null;
    }

    /** Whether the whole record is deleted along with the target. */
    boolean cascadesToRecord() {
        return onDelete() == OnDelete.CASCADE && holder.nearestItem() == null;
    }

    /** Takes references out of the record that they were found in: with their item if they cascade, and otherwise alone. */
    static void remove(List<StoredReference> references) {
        IdentityHashMap<ArrayNode, NavigableSet<Integer>> places = new IdentityHashMap<>();
        for (StoredReference reference : references) {
            OwnedJson item = reference.cascadingItem();
            ObjectNode holder = reference.holder.json();
            if (item != null && item.container() instanceof ArrayNode items) {
                places.computeIfAbsent(items, list -> new TreeSet<>()).add(Integer.valueOf(item.step()));
            } else if (item != null) {
                ((ObjectNode) Objects.requireNonNull(item.container())).remove(item.step());
            } else if (reference.index >= 0) {
                places.computeIfAbsent((ArrayNode) holder.get(reference.name), list -> new TreeSet<>())
                        .add(reference.index);
            } else {
                holder.putNull(reference.name);
            }
        }
        places.forEach((list, indexes) -> indexes.descendingSet().forEach(list::remove));
    }
}
