package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.reference.LoadedTargets;
import dev.typer.internal.transaction.Edits;
import dev.typer.internal.transaction.Reorder;
import dev.typer.internal.transaction.Splice;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.ListExtras;
import dev.typer.internal.tree.Nodes;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a collection in its comparator's order. Each result is that of a stable sort of the whole collection. But a large
 * collection knows which of its entries may be out of place, and so needs to look only at those.
 */
final class Sorting implements Comparator<Object> {
    private static final int SAMPLES = 8;

    private final Transaction transaction;
    private final ModelCollection<?> list;
    private final Items items;
    private final Comparator<Model> order;

    /** Whether the comparator followed a reference, whose target can change without the collection hearing of it. */
    private boolean lookedOutside;

    /** The entries being sorted in, whose references with no path load their targets together. */
    private List<?> entries = List.of();

    private @Nullable LoadedTargets targets;
    private final Supplier<LoadedTargets> targetsOfEntries = this::targets;

    private Sorting(Transaction transaction, ModelCollection<?> list, Comparator<Model> order) {
        this.transaction = transaction;
        this.list = list;
        this.items = Nodes.items(list);
        this.order = order;
    }

    /** Null if the collection has no comparator. */
    static @Nullable Sorting of(Transaction transaction, ModelCollection<?> list) {
        Comparator<Model> order = Nodes.items(list).comparator();
        return order == null ? null : new Sorting(transaction, list, order);
    }

    /** Entries with no target come last. */
    @Override
    public int compare(Object a, Object b) {
        Model first = items.membership.modelOf(list, a);
        Model second = items.membership.modelOf(list, b);
        if (first == null || second == null) {
            return Boolean.compare(first == null, second == null);
        }
        int outsideReads = transaction.outsideReads;
        Supplier<LoadedTargets> outer = transaction.sortedTargets;
        transaction.sortedTargets = targetsOfEntries;
        try {
            return order.compare(first, second);
        } finally {
            transaction.sortedTargets = outer;
            lookedOutside |= outsideReads != transaction.outsideReads;
        }
    }

    private LoadedTargets targets() {
        targets = targets == null ? LoadedTargets.ofSorted(list, entries) : targets;
        return targets;
    }

    /** Sorts entries that are to become the collection's content. */
    void sort(Object[] content) {
        // A copy, since the sort moves entries out of the array for a while.
        entries = Arrays.asList(content.clone());
        Arrays.sort(content, this);
    }

    /** Sorts the collection, with those new entries among the others. */
    void sortIn(List<Object> entries) {
        this.entries = entries;
        if (!restoreCheaply()) {
            insertBetween(0, items.size(), entries);
        } else if (!entries.isEmpty()) {
            int start = placeAfterEquals(Collections.min(entries, this), 0, items.size());
            int end =
                    entries.size() == 1 ? start : placeAfterEquals(Collections.max(entries, this), start, items.size());
            insertBetween(start, end, entries);
        }
        ListExtras extras = items.extras();
        boolean tracks = items.size() > Items.SMALL && !lookedOutside;
        extras.unsorted = tracks ? Identity.setOf(List.of()) : null;
        extras.sortedAt = tracks ? items.membership.stateOfTargets(list) : null;
    }

    private void insertBetween(int start, int end, List<Object> entries) {
        Object[] window = Stream.concat(Arrays.stream(items.slice(start, end)), entries.stream())
                .toArray();
        Arrays.sort(window, this);
        Splice splice = Splice.toContent(list, start, end, window);
        // They are announced in the order they were given.
        splice.entered = entries.toArray();
        Edits.splice(transaction, splice);
    }

    /** Returns false if the order cannot be restored without sorting everything. */
    private boolean restoreCheaply() {
        ListExtras extras = items.extras();
        Set<Object> unsorted = extras.unsorted;
        if (unsorted == null
                || !items.membership.stateOfTargets(list).equals(extras.sortedAt)
                || !samplesAreInOrder(unsorted)) {
            return false;
        }
        for (Object entry : unsorted) {
            int at = items.indexOf(entry);
            boolean goesBack = at > 0 && compare(items.get(at - 1), entry) > 0;
            if (goesBack || (at + 1 < items.size() && compare(entry, items.get(at + 1)) > 0)) {
                if (unsorted.size() > 1) {
                    return false;
                }
                int target = goesBack ? placeAfterEquals(entry, 0, at) : placeBeforeEquals(entry, at + 1) - 1;
                Edits.splice(transaction, Reorder.move(list, at, target, entry));
                return true;
            }
        }
        return true;
    }

    /** Catches a comparator that has changed its mind, as one does that reads a variable. */
    private boolean samplesAreInOrder(Set<Object> unsorted) {
        Object previous = null;
        for (int i = 0; i <= SAMPLES && items.size() > 0; i++) {
            Object entry = items.get((int) ((items.size() - 1L) * i / SAMPLES));
            if (!unsorted.contains(entry)) {
                if (previous != null && compare(previous, entry) > 0) {
                    return false;
                }
                previous = entry;
            }
        }
        return true;
    }

    private int placeAfterEquals(Object entry, int from, int to) {
        return firstPlace(from, to, other -> compare(other, entry) > 0);
    }

    private int placeBeforeEquals(Object entry, int from) {
        return firstPlace(from, items.size(), other -> compare(other, entry) >= 0);
    }

    private int firstPlace(int from, int to, Predicate<Object> isBeyond) {
        int low = from;
        int high = to;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (isBeyond.test(items.get(middle))) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }
}
