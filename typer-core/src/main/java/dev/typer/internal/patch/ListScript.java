package dev.typer.internal.patch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** The fewest removes, moves and adds that turn one list of distinct keys into another, in n log n time. */
final class ListScript {
    /** A Fenwick tree over every place that an item has had or will have. */
    private final int[] occupied;

    private ListScript(int slots) {
        occupied = new int[slots + 1];
    }

    /**
     * The operations, in order.
     *
     * @param sources for each new item its index in the old list, or -1 if it is new
     * @param remove makes an operation from a path and the item's old index
     * @param add makes an operation from a path and the item's new index
     */
    static List<Operation> operations(
            IntFunction<String> path,
            int formerSize,
            int[] sources,
            BiFunction<String, Integer, Operation> remove,
            BiFunction<String, Integer, Operation> add) {
        List<Operation> operations = new ArrayList<>();
        boolean[] kept = new boolean[formerSize];
        Arrays.stream(sources).filter(source -> source >= 0).forEach(source -> kept[source] = true);
        for (int i = formerSize - 1; i >= 0; i--) {
            if (!kept[i]) {
                operations.add(remove.apply(path.apply(i), i));
            }
        }
        boolean[] stays = longestRising(sources);
        int[] formerSlots = new int[formerSize];
        int[] slots = new int[sources.length];
        int slot = 0;
        int former = 0;
        for (int i = 0; i <= sources.length; i++) {
            boolean anchor = i == sources.length || stays[i];
            int upTo = i == sources.length ? formerSize - 1 : sources[i];
            while (anchor && former <= upTo) {
                formerSlots[former++] = slot++;
            }
            if (!anchor) {
                slots[i] = slot++;
            }
        }
        ListScript places = new ListScript(slot);
        for (int i = 0; i < formerSize; i++) {
            places.change(formerSlots[i], kept[i] ? 1 : 0);
        }
        for (int i = 0; i < sources.length; i++) {
            if (stays[i]) {
                continue;
            }
            int from = sources[i] < 0 ? -1 : places.countBefore(formerSlots[sources[i]]);
            if (from >= 0) {
                places.change(formerSlots[sources[i]], -1);
                operations.add(Operation.move(path.apply(from), path.apply(places.countBefore(slots[i]))));
            } else {
                operations.add(add.apply(path.apply(places.countBefore(slots[i])), i));
            }
            places.change(slots[i], 1);
        }
        return operations;
    }

    /** Marks a longest run of old items that are already in order. */
    private static boolean[] longestRising(int[] sources) {
        int[] ends = new int[sources.length];
        int[] before = new int[sources.length];
        int length = 0;
        for (int i = 0; i < sources.length; i++) {
            if (sources[i] < 0) {
                continue;
            }
            int low = 0;
            int high = length;
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (sources[ends[middle]] < sources[i]) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            before[i] = low == 0 ? -1 : ends[low - 1];
            ends[low] = i;
            length = Math.max(length, low + 1);
        }
        boolean[] stays = new boolean[sources.length];
        for (int i = length == 0 ? -1 : ends[length - 1]; i >= 0; i = before[i]) {
            stays[i] = true;
        }
        return stays;
    }

    private void change(int slot, int delta) {
        for (int i = slot + 1; i < occupied.length; i += i & -i) {
            occupied[i] += delta;
        }
    }

    private int countBefore(int slot) {
        int count = 0;
        for (int i = slot; i > 0; i -= i & -i) {
            count += occupied[i];
        }
        return count;
    }
}
