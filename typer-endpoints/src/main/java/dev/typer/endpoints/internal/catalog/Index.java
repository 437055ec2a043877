package dev.typer.endpoints.internal.catalog;

import dev.typer.endpoints.internal.storage.Places.Place;
import dev.typer.internal.record.SortOrder;
import dev.typer.internal.text.JsonOrder;
import dev.typer.internal.text.Trees;
import dev.typer.io.Comparison;
import dev.typer.io.Key;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The rows of a catalog by their values at one key, and then in creation order. The catalog's lock guards it.
 *
 * @param <T> what a row holds
 */
final class Index<T> {
    final Key key;
    private final NavigableSet<Entry<T>> entries = new TreeSet<>(Index::compare);

    /** With no row, it only marks a place among the entries. */
    private record Entry<T>(
            JsonNode value,
            long position,
            String name,
            @Nullable Row<T> row) {}

    Index(Key key) {
        this.key = key;
    }

    private static int compare(Entry<?> a, Entry<?> b) {
        int order = JsonOrder.compare(a.value, b.value);
        order = order != 0 ? order : Long.compare(a.position, b.position);
        return order != 0 ? order : a.name.compareTo(b.name);
    }

    void add(Row<T> row, JsonNode summary) {
        key.valuesIn(summary).forEach(value -> entries.add(entry(row, value)));
    }

    void remove(Row<T> row, JsonNode summary) {
        key.valuesIn(summary).forEach(value -> entries.remove(entry(row, value)));
    }

    private Entry<T> entry(Row<T> row, JsonNode stored) {
        return new Entry<>(SortOrder.valueOf(key, stored), row.position, row.name, row);
    }

    private Entry<T> before(JsonNode value) {
        return new Entry<>(value, Long.MIN_VALUE, "", null);
    }

    private Entry<T> after(JsonNode value) {
        return new Entry<>(value, Long.MAX_VALUE, "", null);
    }

    /** An equality filter does not say which type its key has. */
    boolean serves(Comparison comparison) {
        Key asked = comparison.key();
        return asked.equals(key)
                || (asked.type() == Key.Type.ANY && asked.path().equals(key.path()));
    }

    /**
     * The rows that may pass a comparison at this key's path, some perhaps twice. Null if there are more than {@code most},
     * or if the index cannot tell.
     */
    @Nullable
    List<Row<T>> select(Comparison comparison, long most) {
        List<Collection<Entry<T>>> parts = new ArrayList<>();
        if (comparison.operator() == Comparison.Operator.IN) {
            for (JsonNode stored : comparison.values()) {
                JsonNode value = Trees.isNonFinite(stored) ? Trees.NODES.nullNode() : SortOrder.valueOf(key, stored);
                parts.add(entries.subSet(before(value), after(value)));
            }
        } else {
            Range range = new Range().narrow(comparison);
            if (range.low == null && range.high == null) {
                return null;
            }
            parts.add(range.entries());
        }
        return rowsOf(parts, most);
    }

    /** Like {@link #select}, for the range that all the comparisons allow together. */
    @Nullable
    List<Row<T>> selectRange(List<Comparison> comparisons, long most) {
        Range range = new Range();
        // Each comparison of a list may be met by another item.
        (key.isMultiple() ? List.<Comparison>of() : comparisons).forEach(range::narrow);
        return range.low == null && range.high == null ? null : rowsOf(List.of(range.entries()), most);
    }

    private @Nullable List<Row<T>> rowsOf(List<Collection<Entry<T>>> parts, long most) {
        List<Row<T>> rows = new ArrayList<>();
        for (Collection<Entry<T>> part : parts) {
            for (Entry<T> entry : part) {
                if (rows.size() == most) {
                    return null;
                }
                rows.add(Objects.requireNonNull(entry.row));
            }
        }
        return rows;
    }

    /**
     * Adds the first rows in sort order that the comparisons may allow, and returns whether those are all.
     *
     * @param wholeTies whether a further sort key orders the rows that tie here, so that all of those are needed
     */
    boolean walk(
            List<Comparison> comparisons,
            boolean descending,
            @Nullable Place start,
            boolean wholeTies,
            long count,
            List<Row<T>> rows) {
        Range range = new Range();
        comparisons.forEach(range::narrow);
        JsonNode first =
                start == null ? null : Objects.requireNonNull(start.values()).get(0);
        if (first != null && descending) {
            range.below(after(first));
        } else if (first != null) {
            range.above(before(first));
        }
        // Ties keep creation order in both directions, so the walk goes forwards within each value.
        for (Entry<T> edge = range.next(descending ? range.high : range.low, descending); edge != null; ) {
            boolean resumes = !wholeTies && first != null && JsonOrder.compare(edge.value, first) == 0;
            Entry<T> from = resumes && start != null
                    ? new Entry<>(edge.value, start.position(), start.name(), null)
                    : before(edge.value);
            if (rows.size() >= count) {
                return false;
            }
            for (Entry<T> tie : entries.subSet(from, false, after(edge.value), true)) {
                if (!wholeTies && rows.size() >= count) {
                    return false;
                }
                rows.add(Objects.requireNonNull(tie.row));
            }
            edge = range.next(descending ? before(edge.value) : after(edge.value), descending);
        }
        return true;
    }

    /** The entries between two marks, either of which may be absent. */
    private final class Range {
        @Nullable
        Entry<T> low;

        @Nullable
        Entry<T> high;

        Range narrow(Comparison comparison) {
            if (comparison.key().equals(key) && comparison.values().size() == 1) {
                JsonNode end = SortOrder.valueOf(key, comparison.values().get(0));
                switch (comparison.operator()) {
                    case GREATER_THAN -> above(after(end));
                    case GREATER_THAN_OR_EQUALS -> above(before(end));
                    case LESS_THAN -> below(before(end)).above(after(Trees.NODES.nullNode()));
                    case LESS_THAN_OR_EQUALS -> below(after(end)).above(after(Trees.NODES.nullNode()));
                    default -> {}
                }
            }
            return this;
        }

        void above(Entry<T> mark) {
            low = low == null || compare(mark, low) > 0 ? mark : low;
        }

        Range below(Entry<T> mark) {
            high = high == null || compare(mark, high) < 0 ? mark : high;
            return this;
        }

        Collection<Entry<T>> entries() {
            if (low != null && high != null) {
                return compare(low, high) > 0 ? List.of() : entries.subSet(low, high);
            }
            return low != null ? entries.tailSet(low) : entries.headSet(Objects.requireNonNull(high));
        }

        /** The nearest entry of the range beyond a mark, or from the very end for no mark. */
        @Nullable
        Entry<T> next(@Nullable Entry<T> mark, boolean descending) {
            if (entries.isEmpty()) {
                return null;
            }
            Entry<T> found = descending
                    ? (mark == null ? entries.last() : entries.lower(mark))
                    : (mark == null ? entries.first() : entries.higher(mark));
            return found == null
                            || (low != null && compare(found, low) < 0)
                            || (high != null && compare(found, high) > 0)
                    ? null
                    : found;
        }
    }
}
