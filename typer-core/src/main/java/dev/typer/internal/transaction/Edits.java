package dev.typer.internal.transaction;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.tree.Bits;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.tree.WeakLinks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** The journalled writes that all changes come down to: set an attribute, splice a collection, and put a key into a map. */
public final class Edits {
    private static final int RECORDED = 1;
    private static final int IN_CONSTRUCTION = 2;
    private static final int OBSERVED = 4;

    private static final LongAdder OBSERVED_CHANGES = new LongAdder();

    private Edits() {}

    /** A count that rises with each change to a node that some other node observes, and with each undoing of one. */
    public static long observedChanges() {
        return OBSERVED_CHANGES.sum();
    }

    /** Stores a value that is already cast and known to differ. */
    public static void set(Transaction transaction, Model model, Attribute attribute, @Nullable Object value) {
        if (Nodes.is(model, Flags.BUILDING)) {
            attribute.transfer(transaction, model, attribute.holdsNodes() ? attribute.raw(model) : null, value);
            store(model, attribute, value);
            return;
        }
        Object before = attribute.raw(model);
        attribute.transfer(transaction, model, before, value);
        if (attribute.spec.id) {
            requireFreeId(model, value);
            observingCollections(model).forEach(transaction.locks::hold);
        }
        transaction.uncommitted.beforeWrite(model);
        store(model, attribute, value);
        int found = touch(transaction, model);
        transaction.journal.addValue(model, attribute, before, transaction.silent || (found & IN_CONSTRUCTION) != 0);
        if ((found & RECORDED) != 0 || transaction.followed != null) {
            Recording.assigned(transaction, model, attribute, before);
        }
        if (attribute.spec.id && before == null) {
            transaction.gotId(model);
        }
    }

    /** Stores a value that counts as equal to the present one, so that nobody hears of it. */
    public static void setEqual(Transaction transaction, Model model, Attribute attribute, Object value) {
        Object before = attribute.raw(model);
        transaction.uncommitted.beforeWrite(model);
        Nodes.put(model, attribute.index, value);
        transaction.journal.add(model, () -> Nodes.put(model, attribute.index, before));
    }

    /** Stores a primitive, if it differs. */
    public static void setBits(Transaction transaction, Model model, Attribute attribute, long bits) {
        if (Nodes.is(model, Flags.BUILDING)) {
            Nodes.putBits(model, attribute.index, bits);
            return;
        }
        long before = Nodes.getBits(model, attribute.index);
        if (before == bits) {
            return;
        }
        transaction.uncommitted.beforeWrite(model);
        Nodes.putBits(model, attribute.index, bits);
        int found = touch(transaction, model);
        transaction.journal.addBits(model, attribute, before, transaction.silent || (found & IN_CONSTRUCTION) != 0);
        if ((found & RECORDED) != 0 || transaction.followed != null) {
            Recording.assigned(transaction, model, attribute, Bits.box(attribute.type, before));
        }
    }

    /** Applies a splice whose entries are known to be distinct. */
    public static void splice(Transaction transaction, Splice splice) {
        if (splice.isEmpty() && !splice.reset) {
            return;
        }
        ModelCollection<?> list = splice.list;
        Items items = Nodes.items(list);
        items.membership.beforeEdit(list);
        if (items.membership.owns() && splice.left.length > 0) {
            Ownership.releaseAll(transaction, list, splice.left);
        }
        for (Object entry : splice.entered) {
            items.membership.admit(transaction, list, entry);
        }
        splice.apply();
        int found = touch(transaction, list);
        transaction.journal.addEdit(list, splice, transaction.silent || (found & IN_CONSTRUCTION) != 0);
        if ((found & RECORDED) != 0 || transaction.followed != null) {
            Recording.spliced(transaction, splice);
        }
    }

    /** Adds, replaces or removes one entry of a map. */
    public static void put(Transaction transaction, EntryEdit edit) {
        MapNode map = edit.map();
        Model left = edit.left();
        Model entered = edit.entered();
        if (left != null) {
            Ownership.release(transaction, left);
        }
        if (entered != null) {
            Ownership.adopt(transaction, map, entered, edit.entry().place());
        }
        map.exchange(edit.before(), edit.after());
        if (Nodes.is(map, Flags.BUILDING)) {
            return;
        }
        int found = touch(transaction, map);
        transaction.journal.addEdit(map, edit, transaction.silent || (found & IN_CONSTRUCTION) != 0);
        if ((found & RECORDED) != 0 || transaction.followed != null) {
            Recording.entryEdited(transaction, edit);
        }
    }

    /** Forgets an attribute's type error and its stored JSON. Call it ahead of the write, which undo relies on. */
    public static void markAssigned(Transaction transaction, Model model, Attribute attribute) {
        if (Nodes.hasTypeErrorsOrLeftovers(model)) {
            setTypeError(transaction, model, attribute, null);
            Leftovers leftovers = Leftovers.of(model);
            if (leftovers.value(attribute.index) != null) {
                setLeftovers(transaction, model, leftovers.withValue(attribute.index, null));
            }
        }
    }

    /** Replaces a node's leftovers, if they differ. No event announces it. */
    public static void setLeftovers(Transaction transaction, TreeNode node, Leftovers leftovers) {
        Leftovers before = Leftovers.of(node);
        if (before.equals(leftovers)) {
            return;
        }
        Side side = Nodes.side(node);
        side.leftovers = leftovers;
        if (!Nodes.is(node, Flags.BUILDING)) {
            transaction.journal.add(node, () -> side.leftovers = before);
            if ((invalidate(node) & RECORDED) != 0 || transaction.followed != null) {
                Recording.leftoversChanged(transaction, node, before);
            }
        }
    }

    /** Notes that a cast failed, or with a null message that the attribute has been assigned since. */
    public static void setTypeError(
            Transaction transaction, Model model, Attribute attribute, @Nullable String message) {
        Side known = Nodes.sideIfAny(model);
        if (message == null && (known == null || known.typeErrors.isEmpty())) {
            return;
        }
        Side side = Nodes.side(model);
        Map<Integer, String> before = side.typeErrors;
        Map<Integer, String> now = new HashMap<>(before);
        now.compute(attribute.index, (index, former) -> message);
        side.typeErrors = Map.copyOf(now);
        transaction.journal.add(model, () -> side.typeErrors = before);
        invalidate(model);
    }

    /** Writes a value and keeps indexes and subscriptions in step, both forwards and in a rollback. */
    static void store(Model model, Attribute attribute, @Nullable Object value) {
        if (attribute.spec.id && Nodes.owner(model) instanceof ModelCollection<?> list) {
            Object formerKey = Nodes.items(list).keyOf(model);
            attribute.put(model, value);
            Nodes.items(list).rekey(model, formerKey);
        } else {
            attribute.put(model, value);
        }
        if (attribute.spec.id) {
            observingCollections(model)
                    .forEach(observer -> Nodes.items(observer).dropIndex());
        }
    }

    /** The collections that index a model by its id without owning it. */
    private static List<ModelCollection<?>> observingCollections(Model model) {
        Side side = Nodes.sideIfAny(model);
        WeakLinks observers = side == null ? null : side.observers;
        return observers == null
                ? List.of()
                : observers.alive().stream()
                        .filter(link -> link.attribute() == WeakLinks.ITEM)
                        .<ModelCollection<?>>map(link -> (ModelCollection<?>) link.node())
                        .toList();
    }

    /** Whether another model in the same collection has that id. */
    public static boolean isIdTaken(Model model, @Nullable Object id) {
        if (id == null || !(Nodes.owner(model) instanceof ModelCollection<?> list)) {
            return false;
        }
        Object key = Nodes.items(list).schema().ids().key(id);
        Object holder = key == null ? null : Nodes.items(list).find(key);
        return holder != null && holder != model;
    }

    private static void requireFreeId(Model model, @Nullable Object id) {
        if (isIdTaken(model, id)) {
            Schema schema = Nodes.schema(model);
            throw new ValidationException(
                    schema.name,
                    List.of(new ValidationError(
                            Pointers.child("", schema.layout(Config.of(model)).name(schema.id)),
                            "another model in the collection has the id " + Texts.quote(String.valueOf(id)),
                            ValidationError.DUPLICATE)));
        }
    }

    /** Notes a change of a node's data, and reports what {@link #invalidate} met. */
    static int touch(Transaction transaction, TreeNode node) {
        int found = invalidate(node);
        if ((found & OBSERVED) != 0) {
            transaction.journal.observedChange();
        }
        return found;
    }

    /** Drops the cached validation of a node and its owners, and reports what else it met on the way up. */
    static int invalidate(TreeNode node) {
        int found = 0;
        TreeNode owner;
        for (TreeNode at = node; at != null; at = owner) {
            owner = Nodes.owner(at);
            if (owner instanceof ListNode list) {
                Nodes.items(list).itemChanged(at, Nodes.is(at, Flags.CLEAN));
            } else if (owner instanceof MapNode map) {
                map.itemChanged(at);
            }
            Nodes.clear(at, Flags.CHECKED | Flags.CLEAN);

            Side side = Nodes.sideIfAny(at);
            if (side != null) {
                found |= (side.isRecorded() ? RECORDED : 0) | (side.observers != null ? OBSERVED : 0);
            }
            if (Nodes.is(at, Flags.BUILDING)) {
                found |= IN_CONSTRUCTION;
            }
        }
        if ((found & OBSERVED) != 0) {
            OBSERVED_CHANGES.increment();
        }
        return found;
    }

    static boolean isObserved(TreeNode node) {
        for (TreeNode at = node; at != null; at = Nodes.owner(at)) {
            Side side = Nodes.sideIfAny(at);
            if (side != null && side.observers != null) {
                return true;
            }
        }
        return false;
    }
}
