package dev.typer.endpoints.internal.catalog;

import dev.typer.endpoints.internal.storage.Places.Place;
import dev.typer.io.Comparison;
import dev.typer.io.Key;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Which records a storage has, in creation order and by the values of their indexed keys. It reads no record, so its lock is
 * never held for long.
 *
 * <p>An index only narrows down the rows that a list has to look at. A row that the indexes do not hold, because it is new,
 * damaged or has very large values, is looked at by every list. So the indexes can be filled while writes go on.
 *
 * @param <T> what a row holds
 */
public final class Catalog<T> {
    /** Sorting the rows that an index selects beats walking the list in order, for up to this many times as many rows. */
    private static final int SELECTED_PER_WALKED = 16;

    private final Map<String, Row<T>> byName = new HashMap<>();
    private final NavigableSet<Row<T>> byPosition = new TreeSet<>(Row.CREATION_ORDER);
    private final Map<Key, Index<T>> indexes = new HashMap<>();

    /** The rows that nobody has tried to summarize yet. */
    private final Set<Row<T>> pending = new LinkedHashSet<>();

    /** The rows that could not be summarized. */
    private final Set<Row<T>> opaque = new HashSet<>();

    private volatile Projection indexed = new Projection(List.of());

    /**
     * The rows that a list has to look at.
     *
     * @param rows unless they are {@code all}, the first in the query's order
     * @param unplaced further rows, whose place in the order the catalog does not know
     * @param size how many rows the catalog has
     */
    record Candidates<T>(Collection<Row<T>> rows, List<Row<T>> unplaced, boolean all, int size) {}

    public synchronized @Nullable Row<T> find(String name) {
        return byName.get(name);
    }

    public synchronized List<Row<T>> rows() {
        return List.copyOf(byPosition);
    }

    /** Adds a row, in place of the one with its name. */
    public synchronized void put(Row<T> row) {
        remove(row.name);
        byName.put(row.name, row);
        byPosition.add(row);
        if (!indexes.isEmpty()) {
            pending.add(row);
        }
    }

    public synchronized void remove(String name) {
        Row<T> row = byName.remove(name);
        if (row != null) {
            byPosition.remove(row);
            unindex(row);
        }
    }

    private void unindex(Row<T> row) {
        JsonNode summary = row.summary;
        if (summary != null) {
            indexes.values().forEach(index -> index.remove(row, summary));
        }
        pending.remove(row);
        opaque.remove(row);
    }

    /** Brings the indexes up to date with a row. {@code summarize} runs with no lock, and gives null if it cannot. */
    public void summarize(Row<T> row, Function<Projection, @Nullable JsonNode> summarize) {
        Projection projection = indexed;
        if (!projection.isEmpty()) {
            JsonNode summary = summarize.apply(projection);
            if (summary == null || !summary.equals(row.summary)) {
                place(row, projection, summary);
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private synchronized void place(Row<T> row, Projection projection, @Nullable JsonNode summary) {
        if (projection == indexed && byName.get(row.name) == row) {
            unindex(row);
            row.summary = summary;
            if (summary == null) {
                opaque.add(row);
            } else {
                indexes.values().forEach(index -> index.add(row, summary));
            }
        }
    }

    /** Keeps indexes for those keys from now on, and returns the rows that are yet to be {@linkplain #summarize summarized}. */
    synchronized List<Row<T>> index(List<Key> keys) {
        if (!indexes.keySet().containsAll(keys)) {
            keys.forEach(key -> indexes.put(key, new Index<>(key)));
            indexes.replaceAll((key, former) -> new Index<>(key));
            byPosition.forEach(row -> row.summary = null);
            opaque.clear();
            pending.addAll(byPosition);
            indexed = new Projection(indexes.keySet());
        }
        return List.copyOf(pending);
    }

    /** Whether a row's summary, if it has one, holds all that a projection wants. */
    boolean summariesCover(Projection projection) {
        return indexed.covers(projection);
    }

    /**
     * Finds the rows that may belong in a list after {@code start}.
     *
     * @param required comparisons that every record of the list passes
     * @param names the only rows that can be in the list, or null
     * @param count how many rows are enough, if the first ones can be told from the others
     */
    synchronized Candidates<T> candidates(
            Query query, List<Comparison> required, @Nullable Set<String> names, @Nullable Place start, long count) {
        int size = byName.size();
        if (names != null) {
            List<Row<T>> named =
                    names.stream().map(byName::get).filter(Objects::nonNull).toList();
            return new Candidates<>(named, List.of(), true, size);
        }
        Index<T> sorter =
                query.orders().isEmpty() ? null : indexes.get(query.sortKeys().get(0));
        boolean walks = count < size && (query.orders().isEmpty() || sorter != null);
        List<Row<T>> selected = select(required, walks ? count * SELECTED_PER_WALKED : Long.MAX_VALUE);
        if (selected != null) {
            return new Candidates<>(new LinkedHashSet<>(selected), unplaced(), true, size);
        } else if (walks && sorter != null && (start == null || start.values() != null)) {
            List<Row<T>> rows = new ArrayList<>();
            boolean all = sorter.walk(
                    required,
                    query.orders().get(0).descending(),
                    start,
                    query.orders().size() > 1,
                    count,
                    rows);
            return new Candidates<>(rows, unplaced(), all, size);
        } else if (!query.orders().isEmpty()) {
            return new Candidates<>(List.copyOf(byPosition), List.of(), true, size);
        }
        List<Row<T>> rows = new ArrayList<>();
        for (Row<T> row : after(start)) {
            if (rows.size() == count) {
                return new Candidates<>(rows, List.of(), false, size);
            }
            rows.add(row);
        }
        return new Candidates<>(rows, List.of(), true, size);
    }

    private Collection<Row<T>> after(@Nullable Place start) {
        return start == null || byPosition.isEmpty()
                ? byPosition
                : byPosition.tailSet(new Row<>(start.position(), start.name(), byPosition.first().content), false);
    }

    /** The fewest rows that an index narrows the list down to, or null if none has at most {@code most}. */
    private @Nullable List<Row<T>> select(List<Comparison> required, long most) {
        List<Row<T>> fewest = null;
        for (Index<T> index : indexes.values()) {
            List<Row<T>> rows = index.selectRange(required, fewest == null ? most : fewest.size());
            fewest = rows == null ? fewest : rows;
            for (Comparison comparison : required) {
                if (index.serves(comparison)) {
                    rows = index.select(comparison, fewest == null ? most : fewest.size());
                    fewest = rows == null ? fewest : rows;
                }
            }
        }
        return fewest;
    }

    private List<Row<T>> unplaced() {
        List<Row<T>> rows = new ArrayList<>(pending);
        rows.addAll(opaque);
        return rows;
    }
}
