package dev.typer.internal.json;

import dev.typer.ModelCollection;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Leftovers.Item;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Collects the items of a record's array that its collection does not take, and writes them back into their places. */
public final class LeftoverItems {
    private final Reading in;
    private final RecordInput record;
    private final ModelCollection<?> list;
    private final List<Item> found = new ArrayList<>(0);

    /** For a record that is about to be written: the stored items that it may send back. */
    private final List<Item> unclaimed;

    private JsonNode atHand = MissingNode.getInstance();

    private LeftoverItems(Reading in, RecordInput record, ModelCollection<?> list) {
        this.in = in;
        this.record = record;
        this.list = list;
        unclaimed =
                record.stored() ? List.of() : new ArrayList<>(Leftovers.of(list).items());
    }

    /** Null for an input that is no record. */
    static @Nullable LeftoverItems of(Reading in, ModelCollection<?> list) {
        return in.mode.record == null ? null : new LeftoverItems(in, in.mode.record, list);
    }

    /** Call with the parser at an item. Returns true after passing over one that is a leftover already. */
    boolean skips(int index) {
        atHand = record.original().apply(((TreeParser) in.parser).here());
        for (int i = 0; i < unclaimed.size(); i++) {
            if (Trees.same(unclaimed.get(i).json(), atHand)) {
                found.add(new Item(index, atHand, unclaimed.remove(i).key()));
                in.parser.skipChildren();
                return true;
            }
        }
        return false;
    }

    /** Keeps the item at hand, which the collection did not take. A reference that is repeated says nothing new. */
    void leftOut(int index) {
        Items items = Nodes.items(list);
        boolean owns = items.membership.owns();
        if (record.stored() && (owns || items.schema().ids().key(atHand) == null)) {
            Object key = owns && atHand.isObject() ? ModelReader.keyOf(in.config, items.schema(), atHand) : null;
            found.add(new Item(index, atHand, key));
        }
    }

    /** Call once the collection has its new content. */
    void finish() {
        Items items = Nodes.items(list);
        if (record.stored()) {
            found.replaceAll(item -> item.key() == null || items.find(item.key()) != null
                    ? item
                    : new Item(item.index(), item.json(), null));
        }
        Edits.setLeftovers(in.transaction, list, Leftovers.NONE.withItems(found));
    }

    /** The items of a collection's stored JSON, without those that are its leftovers. */
    public static List<JsonNode> others(TreeNode list, JsonNode array) {
        List<JsonNode> others = new ArrayList<>(array.valueStream().toList());
        List<Item> leftovers = Leftovers.of(list).items();
        for (int next = leftovers.size() - 1; next >= 0; next--) {
            Item item = leftovers.get(next);
            boolean inPlace = item.index() < others.size() && Trees.same(others.get(item.index()), item.json());
            int at = inPlace ? item.index() : others.size() - 1;
            while (at >= 0 && !Trees.same(others.get(at), item.json())) {
                at--;
            }
            if (at >= 0) {
                others.remove(at);
            }
        }
        return others;
    }

    /** Writes a collection's entries with the leftovers between them. */
    static void write(Items items, List<Item> leftovers, Writing out) {
        Set<Object> writtenKeys = new HashSet<>();
        List<Item> last = new ArrayList<>();
        int next = 0;
        for (int i = 0; i < items.size(); i++) {
            for (; next < leftovers.size() && leftovers.get(next).index() <= i + next; next++) {
                Item item = leftovers.get(next);
                Object key = item.key();
                // Of two items with one id the first is read, so the model must stay ahead.
                if (key != null && !writtenKeys.contains(key)) {
                    last.add(item);
                } else {
                    out.any(item.json());
                }
            }
            items.membership.write(items.get(i), items.schema(), out);
            writtenKeys.add(items.keyOf(items.get(i)));
        }
        last.addAll(leftovers.subList(next, leftovers.size()));
        // An item that repeats an id goes with its model, or it would take the place of a model that was removed.
        last.stream()
                .filter(item -> item.key() == null || writtenKeys.contains(item.key()))
                .forEach(item -> out.any(item.json()));
    }
}
