package dev.typer.internal.record;

import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Sorts a list that its endpoint cannot sort, in bounded memory. Each pass reads the whole list, and keeps as many of the
 * first records that have not been given yet as there is room for.
 */
final class SortedWalk implements RecordSource {
    /** What a pass may keep even when a server is short of memory. */
    private static final long LEAST_BYTES = 1 << 20;

    private final Supplier<RecordSource> passes;
    private final SortOrder order;
    private final IOContext context;
    private final long bytes;
    private final Comparator<Kept> byPlace;
    private final NavigableSet<Kept> kept;
    private final IdSet given = new IdSet();

    private long count;
    private long remaining = -1;
    private List<String> unreadable = List.of();

    private record Kept(List<JsonNode> values, long index, String id, JsonNode record, long weight) {}

    /**
     * @param passes opens the list in creation order
     * @param count how many records the first pass need keep
     */
    SortedWalk(Supplier<RecordSource> passes, SortOrder order, IOContext context, long count, long bytes) {
        this.passes = passes;
        this.order = order;
        this.context = context;
        this.count = Math.max(1, count);
        this.bytes = bytes;
        byPlace = Comparator.comparing(Kept::values, order).thenComparingLong(Kept::index);
        kept = new TreeSet<>(byPlace);
    }

    @Override
    public @Nullable JsonNode next() {
        if (kept.isEmpty() && remaining != 0) {
            pass();
        }
        Kept first = kept.pollFirst();
        if (first == null) {
            return null;
        }
        given.add(first.id);
        remaining--;
        return first.record;
    }

    private void pass() {
        RecordSource source = passes.get();
        Kept firstDropped = null;
        long weight = 0;
        long index = 0;
        remaining = 0;
        for (JsonNode record = source.next(); record != null; record = source.next(), index++) {
            String id = Objects.requireNonNullElse(context.idOf(record), "\0" + index);
            if (given.contains(id)) {
                continue;
            }
            remaining++;
            Kept entry = new Kept(order.valuesOf(record), index, id, record, Weight.of(record));
            if (firstDropped == null || byPlace.compare(entry, firstDropped) < 0) {
                kept.add(entry);
                weight += entry.weight;
                while (kept.size() > count || (kept.size() > 1 && !hasRoom(weight))) {
                    firstDropped = Objects.requireNonNull(kept.pollLast());
                    weight -= firstDropped.weight;
                }
            }
        }
        unreadable = source.unreadable();
        count = Long.MAX_VALUE;
    }

    private boolean hasRoom(long weight) {
        return weight <= LEAST_BYTES || (weight <= bytes && Allowance.current().tryPage(weight));
    }

    @Override
    public List<String> unreadable() {
        return unreadable;
    }

    @Override
    public long remaining() {
        return remaining;
    }
}
