package dev.typer.internal.transaction;

import dev.typer.ModelCollection;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Identity;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;

/** One edit of a collection: at {@code from}, the window {@code before} became {@code after}. */
public final class Splice implements Undo {
    public final ModelCollection<?> list;
    public final int from;
    public final Object[] before;
    public final Object[] after;

    /** The entries that are only in {@code after}, in the order to announce them. */
    public Object[] entered;

    /** The entries that are only in {@code before}, in the order to announce them. */
    public Object[] left;

    /** Whether the entries in both windows changed order. */
    public final boolean reordered;

    /** Whether to announce a reset instead of each entry. */
    public boolean reset;

    /** Whether the entries stand for the same models as before, so that only the collection's JSON has changed. */
    public boolean sameModels;

    private Splice(ModelCollection<?> list, int from, Object[] before) {
        this.list = list;
        this.from = from;
        this.before = before;
        after = before.clone();
        after[0] = before[before.length - 1];
        after[before.length - 1] = before[0];
        entered = Items.NONE;
        left = Items.NONE;
        reordered = true;
    }

    /** The splice that swaps the first and the last entry of a window. */
    public static Splice swappingEnds(ModelCollection<?> list, int from, Object[] window) {
        return new Splice(list, from, window);
    }

    public Splice(ModelCollection<?> list, int from, Object[] before, Object[] after) {
        this.list = list;
        this.from = from;
        this.before = before;
        this.after = after;
        List<Object> gone = new ArrayList<>();
        if (skipsOnly(before, after, gone)) {
            entered = Items.NONE;
            left = gone.toArray();
            reordered = false;
        } else if (before.length == 0) {
            entered = after;
            left = before;
            reordered = false;
        } else {
            List<Object> come = new ArrayList<>();
            gone.clear();
            Object[] keptBefore;
            Object[] keptAfter;
            if (Nodes.items(list).membership.owns()) {
                // A flag on each model costs less than a set of them.
                Arrays.stream(before).forEach(model -> Nodes.set((TreeNode) model, Flags.MARKED));
                keptAfter = partition(after, model -> Nodes.owner((TreeNode) model) == list && unmark(model), come);
                keptBefore = partition(before, model -> !unmark(model), gone);
            } else {
                keptBefore = partition(before, Identity.setOf(Arrays.asList(after))::contains, gone);
                keptAfter = partition(after, Identity.setOf(Arrays.asList(before))::contains, come);
            }
            entered = come.toArray();
            left = gone.toArray();
            reordered = commonPrefix(keptBefore, keptAfter) < keptBefore.length;
        }
    }

    /** The smallest splice that turns a collection's entries into {@code next}. */
    public static Splice toContent(ModelCollection<?> list, Object[] next) {
        return between(list, Nodes.items(list).toArray(), next);
    }

    private static Splice between(ModelCollection<?> list, Object[] old, Object[] next) {
        int from = commonPrefix(old, next);
        int oldEnd = old.length;
        int nextEnd = next.length;
        while (oldEnd > from && nextEnd > from && old[oldEnd - 1] == next[nextEnd - 1]) {
            oldEnd--;
            nextEnd--;
        }
        return new Splice(list, from, Arrays.copyOfRange(old, from, oldEnd), Arrays.copyOfRange(next, from, nextEnd));
    }

    /** The combined effect of the latest splices of one collection. */
    public static Splice net(List<Splice> splices) {
        Splice first = splices.get(0);
        if (splices.size() == 1) {
            return first;
        }
        Object[] now = Nodes.items(first.list).toArray();
        List<Object> old = new ArrayList<>(Arrays.asList(now));
        for (int i = splices.size() - 1; i >= 0; i--) {
            Splice splice = splices.get(i);
            int from = Math.min(splice.from, old.size());
            old.subList(from, Math.min(from + splice.after.length, old.size())).clear();
            old.addAll(from, Arrays.asList(splice.before));
        }
        Splice net = between(first.list, old.toArray(), now);
        net.reset = splices.stream().anyMatch(splice -> splice.reset);
        return net;
    }

    /** Whether {@code after} is {@code before} less some entries, which is found without hashing. */
    private static boolean skipsOnly(Object[] before, Object[] after, List<Object> skipped) {
        int matched = 0;
        for (int i = 0; i < before.length && before.length - i >= after.length - matched; i++) {
            if (matched < after.length && before[i] == after[matched]) {
                matched++;
            } else {
                skipped.add(before[i]);
            }
        }
        return matched == after.length;
    }

    private static boolean unmark(Object model) {
        boolean marked = Nodes.is((TreeNode) model, Flags.MARKED);
        if (marked) {
            Nodes.clear((TreeNode) model, Flags.MARKED);
        }
        return marked;
    }

    private static Object[] partition(Object[] entries, Predicate<Object> stays, List<Object> missing) {
        List<Object> kept = new ArrayList<>(entries.length);
        for (Object entry : entries) {
            (stays.test(entry) ? kept : missing).add(entry);
        }
        return kept.toArray();
    }

    private static int commonPrefix(Object[] a, Object[] b) {
        int length = 0;
        while (length < a.length && length < b.length && a[length] == b[length]) {
            length++;
        }
        return length;
    }

    public boolean isEmpty() {
        return before.length == 0 && after.length == 0;
    }

    void apply() {
        exchange(before.length, after, left, entered);
    }

    @Override
    public void undo() {
        exchange(after.length, before, entered, left);
    }

    private void exchange(int count, Object[] window, Object[] going, Object[] coming) {
        Items items = Nodes.items(list);
        items.replace(from, count, window, going, coming);
        if (items.membership.owns() && items.extrasIfAny() == null) {
            return;
        }
        for (Object entry : going) {
            items.membership.unlink(list, entry);
        }
        for (Object entry : coming) {
            items.membership.link(list, entry);
        }
    }
}
