package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Reorder;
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
        Sorting sorting = sort ? Sorting.of(transaction, list) : null;
        if (sorting == null) {
            Edits.splice(transaction, new Splice(list, place, Items.NONE, entries.toArray()));
        } else {
            sorting.sortIn(entries);
        }
    }

    /** Puts the collection back in its comparator's order, if it has one. */
    public static void resort(Transaction transaction, ModelCollection<?> list) {
        insertEntries(transaction, list, 0, List.of(), true);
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
        boolean sorted = sort && sort(transaction, list, entries);
        Splice splice = Splice.toContent(list, entries);
        if (sorted && inputOrder != null && splice.entered.length > 1) {
            Set<Object> entered = Identity.setOf(Arrays.asList(splice.entered));
            splice.entered = inputOrder.stream().filter(entered::contains).toArray();
        }
        Edits.splice(transaction, splice);
    }

    private static boolean sort(Transaction transaction, ModelCollection<?> list, Object[] entries) {
        Sorting sorting = Sorting.of(transaction, list);
        if (sorting != null) {
            sorting.sort(entries);
        }
        return sorting != null;
    }

    public static void reset(Transaction transaction, ModelCollection<?> list, Object[] entries, boolean sort) {
        if (sort) {
            sort(transaction, list, entries);
        }
        Splice splice = Splice.toContent(list, entries);
        splice.reset = true;
        Edits.splice(transaction, splice);
    }

    public static void keepSorted(Transaction transaction, ModelCollection<?> list, @Nullable Comparator<Model> order) {
        ListExtras extras = Nodes.items(list).extras();
        Comparator<Model> former = extras.comparator;
        setOrder(extras, order);
        transaction.journal.add(list, () -> setOrder(extras, former));
        resort(transaction, list);
    }

    private static void setOrder(ListExtras extras, @Nullable Comparator<Model> order) {
        extras.comparator = order;
        extras.unsorted = null;
    }

    /** Removes the entries that {@code finder} gives for those keys, and announces them in that order. */
    public static boolean remove(
            Transaction transaction,
            ModelCollection<?> list,
            List<?> keys,
            Function<@Nullable Object, @Nullable Object> finder) {
        Items items = Nodes.items(list);
        Object[] found = keys.stream().map(finder).filter(Objects::nonNull).toArray();
        int[] places = Arrays.stream(found).mapToInt(items::indexOf).toArray();
        int from = Arrays.stream(places).filter(at -> at >= 0).min().orElse(-1);
        if (from < 0) {
            return false;
        }
        BitSet going = new BitSet();
        List<Object> left = new ArrayList<>(found.length);
        for (int i = 0; i < found.length; i++) {
            if (places[i] >= 0 && !going.get(places[i] - from)) {
                going.set(places[i] - from);
                left.add(found[i]);
            }
        }
        Object[] after = new Object[going.length() - left.size()];
        for (int i = 0, at = going.nextClearBit(0); i < after.length; at = going.nextClearBit(at + 1)) {
            after[i++] = items.get(from + at);
        }
        Splice splice = new Splice(list, from, items.slice(from, from + going.length()), after);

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
            Edits.splice(transaction, Reorder.swap(list, place, items.indexOf(known)));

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
