package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListExtras;
import dev.typer.internal.tree.Nodes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A collection's edits, each as one splice. All run inside a step. */
public final class ListEdits {
    private ListEdits() {}

    /** Adds to a collection that nobody has seen yet. */
    public static void appendUnborn(Transaction transaction, ModelCollection<?> list, Object entry) {
        Items items = Nodes.items(list);
        items.membership.admit(transaction, list, entry);
        items.append(entry);
        items.membership.link(list, entry);
    }

    /** Adds the models that are not there yet, at an index or, for -1, where the order wants them. */
    public static boolean insert(
            Transaction transaction, ModelCollection<?> list, int index, List<? extends Model> models, boolean sort) {
        Items items = Nodes.items(list);
        int place = index < 0
                ? items.size()
                : items.membership.entryIndex(list, Objects.checkIndex(index, items.membership.size(list) + 1));
        Set<Object> keys = new HashSet<>();
        List<Object> entries = new ArrayList<>(models.size());
        for (Model model : models) {
            Object entry = items.membership.entryOf(checked(transaction, list, model));
            Object key = items.keyOf(entry);
            if (Lookups.entryFor(list, model) == null && keys.add(key == null ? new Identity(model) : key)) {
                entries.add(entry);
            }
        }
        insertEntries(transaction, list, place, entries, sort && index < 0 && !entries.isEmpty());
        return !entries.isEmpty();
    }

    private static Model checked(Transaction transaction, ModelCollection<?> list, Model model) {
        Model real = Nodes.model(Objects.requireNonNull(model, "A collection holds no nulls"));
        if (!Nodes.items(list).schema().accepts(real)) {
            throw new ClassCastException(Nodes.describe(list) + " cannot hold a " + Nodes.describe(real));
        }
        if (Nodes.items(list).membership != Membership.SUBSET) {
            // Its id is about to be indexed, and must not be one that another thread may yet undo.
            transaction.locks.holdForReading(real);
        }
        return real;
    }

    public static void insertEntries(
            Transaction transaction, ModelCollection<?> list, int place, List<Object> entries, boolean sort) {
        Items items = Nodes.items(list);
        if (sort && items.comparator() != null) {
            Object[] content = Stream.concat(Arrays.stream(items.toArray()), entries.stream())
                    .toArray();
            arrange(transaction, list, content, true, entries);
        } else {
            Edits.splice(transaction, new Splice(list, place, Items.NONE, entries.toArray()));
        }
    }

    /** The place for an index that may count from the end, or lie beyond it. */
    public static int entryIndexNear(ModelCollection<?> list, int index) {
        Membership membership = Nodes.items(list).membership;
        int size = membership.size(list);
        return membership.entryIndex(list, Math.max(0, Math.min(size, index < 0 ? index + size + 1 : index)));
    }

    /**
     * Makes the entries the whole content.
     *
     * @param inputOrder the order in which to announce new entries, if sorting may have changed it
     */
    public static void arrange(
            Transaction transaction,
            ModelCollection<?> list,
            Object[] entries,
            boolean sort,
            @Nullable List<Object> inputOrder) {
        boolean sorted = sort && sort(list, entries);
        Splice splice = Splice.toContent(list, entries);
        if (sorted && inputOrder != null && splice.entered.length > 1) {
            Set<Object> entered = Identity.setOf(Arrays.asList(splice.entered));
            splice.entered = inputOrder.stream().filter(entered::contains).toArray();
        }
        Edits.splice(transaction, splice);
    }

    private static boolean sort(ModelCollection<?> list, Object[] entries) {
        Items items = Nodes.items(list);
        Comparator<Model> order = items.comparator();
        if (order != null) {
            Arrays.sort(
                    entries,
                    Comparator.comparing(entry -> items.membership.modelOf(list, entry), Comparator.nullsLast(order)));
        }
        return order != null;
    }

    public static void reset(Transaction transaction, ModelCollection<?> list, Object[] entries, boolean sort) {
        if (sort) {
            sort(list, entries);
        }
        Splice splice = Splice.toContent(list, entries);
        splice.reset = true;
        Edits.splice(transaction, splice);
    }

    public static void keepSorted(Transaction transaction, ModelCollection<?> list, @Nullable Comparator<Model> order) {
        ListExtras extras = Nodes.items(list).extras();
        Comparator<Model> former = extras.comparator;
        extras.comparator = order;
        transaction.journal.add(list, () -> extras.comparator = former);
        arrange(transaction, list, Nodes.items(list).toArray(), true, null);
    }

    /** Removes the entries that {@code finder} gives for those keys, and announces them in that order. */
    public static boolean remove(
            Transaction transaction,
            ModelCollection<?> list,
            List<?> keys,
            Function<@Nullable Object, @Nullable Object> finder) {
        Items items = Nodes.items(list);
        ToIntFunction<Object> places = keys.size() == 1 ? items::indexOf : items.places();
        BitSet going = new BitSet();
        List<Object> left = new ArrayList<>(keys.size());
        for (Object key : keys) {
            Object entry = finder.apply(key);
            int at = entry == null ? -1 : places.applyAsInt(entry);
            if (at >= 0 && !going.get(at)) {
                going.set(at);
                left.add(entry);
            }
        }
        if (left.isEmpty()) {
            return false;
        }
        int from = going.nextSetBit(0);
        Object[] after = new Object[going.length() - from - left.size()];
        for (int i = 0, at = going.nextClearBit(from); i < after.length; at = going.nextClearBit(at + 1)) {
            after[i++] = items.get(at);
        }
        Splice splice = new Splice(list, from, items.slice(from, going.length()), after);
        splice.left = left.toArray();
        Edits.splice(transaction, splice);
        return true;
    }

    /** Removes the models between two indexes that pass a test. */
    public static boolean removeIf(
            Transaction transaction, ModelCollection<?> list, int from, int to, Predicate<Model> test) {
        Items items = Nodes.items(list);
        int start = items.membership.entryIndex(list, from);
        Object[] before = items.slice(start, items.membership.entryIndex(list, to));
        int revision = items.revision;
        Object[] after = Arrays.stream(before)
                .filter(entry -> {
                    Model model = items.membership.modelOf(list, entry);
                    return model == null || !test.test(model);
                })
                .toArray();
        requireUnchanged(items, revision);
        if (after.length < before.length) {
            Edits.splice(transaction, new Splice(list, start, before, after));
        }
        return after.length < before.length;
    }

    /** Lets {@code editor} replace and reorder the models, in a list that keeps its size. */
    public static void rewrite(Transaction transaction, ModelCollection<?> list, Consumer<List<Model>> editor) {
        Items items = Nodes.items(list);
        Object[] present = items.membership.models(list);
        List<Model> models = Arrays.asList(Arrays.copyOf(present, present.length, Model[].class));
        int revision = items.revision;
        editor.accept(models);
        requireUnchanged(items, revision);
        Object[] entries = items.toArray();
        for (int i = 0; i < models.size(); i++) {
            Model model = checked(transaction, list, models.get(i));
            Object known = items.membership == Membership.SUBSET ? Lookups.entryFor(list, model) : null;
            entries[items.membership.entryIndex(list, i)] = known == null ? items.membership.entryOf(model) : known;
        }
        Set<Object> keys = new HashSet<>();
        for (Object entry : entries) {
            Object key = items.keyOf(entry);
            if (!keys.add(key == null ? new Identity((Model) entry) : key)) {
                throw new IllegalArgumentException(Nodes.describe(list) + " would hold a model or an id twice");
            }
        }
        arrange(transaction, list, entries, false, null);
    }

    /** Puts a model at an index and returns the one that was there. If it is in the collection, the two swap places. */
    public static Model set(Transaction transaction, ModelCollection<?> list, int index, Model given) {
        Items items = Nodes.items(list);
        Model model = checked(transaction, list, given);
        Model former = items.membership.model(list, index);
        int place = items.membership.entryIndex(list, index);
        Object displaced = items.get(place);
        Object known = Lookups.entryFor(list, model);
        if (former == model) {
            return former;
        } else if (known == null || known == displaced) {
            Edits.splice(
                    transaction,
                    new Splice(list, place, new Object[] {displaced}, new Object[] {items.membership.entryOf(model)}));
        } else if (items.membership.modelOf(list, known) == model) {
            int other = items.indexOf(known);
            Object[] before = items.slice(Math.min(place, other), Math.max(place, other) + 1);
            Edits.splice(transaction, Splice.swappingEnds(list, Math.min(place, other), before));
        } else {
            throw new IllegalArgumentException("Another model in the " + Nodes.describe(list) + " has the same id");
        }
        return former;
    }

    private static void requireUnchanged(Items items, int revision) {
        if (items.revision != revision) {
            throw new java.util.ConcurrentModificationException(
                    "A callback changed the collection that it was called for");
        }
    }
}
