package dev.typer.internal.transaction;

import dev.typer.ModelCollection;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A splice that moves one entry, or swaps two. It keeps no copy of the entries in between. */
public final class Reorder extends Splice {
    public final int source;
    public final int target;

    /** The entry that went from the source to the target. */
    private final Object moved;

    /** For a swap, the entry that went the other way. */
    private final @Nullable Object swapped;

    private Reorder(ModelCollection<?> list, int source, int target, Object moved, @Nullable Object swapped) {
        super(list, Math.min(source, target));
        this.source = source;
        this.target = target;
        this.moved = moved;
        this.swapped = swapped;
    }

    public static Reorder move(ModelCollection<?> list, int source, int target, Object entry) {
        return new Reorder(list, source, target, entry, null);
    }

    public static Reorder swap(ModelCollection<?> list, int first, int second) {
        Items items = Nodes.items(list);
        int source = Math.max(first, second);
        int target = Math.min(first, second);
        return new Reorder(list, source, target, items.get(source), source - target > 1 ? items.get(target) : null);
    }

    /** Whether the entry that stood at the target, which is the lower place, went to the source. */
    public boolean isSwap() {
        return swapped != null;
    }

    @Override
    public Object formerFirst() {
        return source < target ? moved : Nodes.items(list).get(isSwap() ? source : target + 1);
    }

    @Override
    int end() {
        return Math.max(source, target) + 1;
    }

    @Override
    void apply() {
        reorder(source, target);
    }

    @Override
    public void undo() {
        reorder(target, source);
    }

    private void reorder(int start, int finish) {
        Items items = Nodes.items(list);
        if (isSwap()) {
            items.swap(start, finish);
        } else {
            items.move(start, finish);
        }
        items.reordered();
    }

    @Override
    void undoIn(List<Object> entries, int offset) {
        if (end() - offset > entries.size()) {
            return;
        } else if (isSwap()) {
            Collections.swap(entries, source - offset, target - offset);
        } else {
            entries.add(source - offset, entries.remove(target - offset));
        }
    }

    @Override
    public @Nullable Splice inverse() {
        Items items = Nodes.items(list);
        if (end() > items.size() || items.get(target) != moved || (isSwap() && items.get(source) != swapped)) {
            return null;
        }
        return isSwap() ? swap(list, source, target) : move(list, target, source, moved);
    }
}
