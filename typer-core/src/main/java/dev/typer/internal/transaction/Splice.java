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
import org.jspecify.annotations.Nullable;

/** One edit of a collection: at {@code from}, the window {@code before} became {@code after}. */
public sealed class Splice implements Undo permits Reorder {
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

    /** For a {@link Reorder}, which needs no windows. */
    Splice(ModelCollection<?> list, int from) {
        this.list = list;
        this.from = from;
        before = Items.NONE;
        after = Items.NONE;
        entered = Items.NONE;
        left = Items.NONE;
        reordered = true;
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
        return toContent(list, 0, Nodes.items(list).size(), next);
    }

    /** The smallest splice that turns the entries between two places into {@code next}. */
    public static Splice toContent(ModelCollection<?> list, int start, int end, Object[] next) {
        return between(list, start, Nodes.items(list).slice(start, end), next);
    }

    private static Splice between(ModelCollection<?> list, int offset, Object[] old, Object[] next) {
        int from = commonPrefix(old, next);
        int oldEnd = old.length;
        int nextEnd = next.length;
        while (oldEnd > from && nextEnd > from && old[oldEnd - 1] == next[nextEnd - 1]) {
            oldEnd--;
            nextEnd--;
        }
        if (oldEnd == nextEnd && oldEnd - from > 2) {
            int last = oldEnd - 1;
            if (old[from] == next[last] && isShifted(old, next, from, last)) {
                return Reorder.move(list, offset + from, offset + last, old[from]);
            } else if (old[last] == next[from] && isShifted(next, old, from, last)) {
                return Reorder.move(list, offset + last, offset + from, old[last]);
            }
        }
        return new Splice(
                list, offset + from, Arrays.copyOfRange(old, from, oldEnd), Arrays.copyOfRange(next, from, nextEnd));
    }

    /** Whether each entry of {@code lower} in that range is one place further on in {@code higher}. */
    private static boolean isShifted(Object[] higher, Object[] lower, int from, int to) {
        int at = from;
        while (at < to && higher[at + 1] == lower[at]) {
            at++;
        }
        return at == to;
    }

    /** The combined effect of the latest splices of one collection. */
    public static Splice net(List<Splice> splices) {
        Splice first = splices.get(0);
        if (splices.size() == 1) {
            return first;
        }
        Items items = Nodes.items(first.list);
        int start = items.size();
        int untouchedTail = items.size();
        int size = items.size();
        for (int i = splices.size() - 1; i >= 0; i--) {
            Splice splice = splices.get(i);
            start = Math.min(start, splice.from);
            untouchedTail = Math.min(untouchedTail, size - splice.end());
            size -= splice.after.length - splice.before.length;
        }
        Object[] now = items.slice(start, Math.max(start, items.size() - Math.max(0, untouchedTail)));
        List<Object> old = new ArrayList<>(Arrays.asList(now));
        for (int i = splices.size() - 1; i >= 0; i--) {
            splices.get(i).undoIn(old, start);
        }
        Splice net = between(first.list, start, old.toArray(), now);
        net.reset = splices.stream().anyMatch(splice -> splice.reset);
        return net;
    }

    /** The entry that stood at {@link #from} before this edit, which must have removed or moved one. Ask right after it. */
    public Object formerFirst() {
        return before[0];
    }

    /** The place after the last one that this edit has touched. */
    int end() {
        return from + after.length;
    }

    /** Takes this edit back in a copy of the entries from {@code offset} on, which silent edits may have shortened. */
    void undoIn(List<Object> entries, int offset) {
        int start = Math.min(from - offset, entries.size());
        entries.subList(start, Math.min(start + after.length, entries.size())).clear();
        entries.addAll(start, Arrays.asList(before));
    }

    /** The edit that takes this one back; null if the collection no longer shows its result. */
    public @Nullable Splice inverse() {
        Items items = Nodes.items(list);
        if (end() > items.size() || commonPrefix(items.slice(from, end()), after) < after.length) {
            return null;
        }
        return new Splice(list, from, after, before);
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
        return !reordered && before.length == 0 && after.length == 0;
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
        if (reordered) {
            items.reordered();
        }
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
