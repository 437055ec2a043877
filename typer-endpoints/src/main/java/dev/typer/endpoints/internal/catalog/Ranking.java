package dev.typer.endpoints.internal.catalog;

import dev.typer.endpoints.internal.storage.Places.Place;
import dev.typer.endpoints.internal.storage.ShortValue;
import dev.typer.internal.text.JsonOrder;
import dev.typer.internal.text.Trees;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Keeps the first rows of a list in the query's order, as they are added in any order.
 *
 * @param <T> what a row holds
 */
final class Ranking<T> {
    private static final int SPARE = 1_000;

    private final Query query;
    private final @Nullable Place start;
    private final long needed;
    private final Function<Row<T>, @Nullable List<JsonNode>> wholeValues;

    /** The order of each pair of long texts that had to be read again. */
    private final Map<List<ShortValue>, Integer> ties = new HashMap<>();

    private List<Match<T>> kept = new ArrayList<>();
    private @Nullable Match<T> worst;
    private long size;
    private long total;

    /** A row, and what it sorts by; null if it cannot be read, which puts it last. */
    record Match<T>(Row<T> row, @Nullable List<ShortValue> values) {}

    Ranking(Query query, @Nullable Place start, long needed, Function<Row<T>, @Nullable List<JsonNode>> wholeValues) {
        this.query = query;
        this.start = start;
        this.needed = needed;
        this.wholeValues = wholeValues;
    }

    /** Returns false for a row that is not after the start. */
    boolean add(Row<T> row, @Nullable List<ShortValue> values) {
        Match<T> match = new Match<>(row, values);
        if (start != null && compareToStart(match, start) <= 0) {
            return false;
        }
        size++;
        if (worst == null || compare(match, worst) < 0) {
            kept.add(match);
        }
        if (kept.size() > 2 * needed + SPARE) {
            trim();
            worst = kept.get(kept.size() - 1);
        }
        return true;
    }

    private void trim() {
        kept = new ArrayList<>(sorted(kept).subList(0, (int) Math.min(needed, kept.size())));
    }

    /** How many rows after the start were added. */
    long size() {
        return size;
    }

    Ranking<T> finish(long listTotal) {
        trim();
        total = listTotal;
        return this;
    }

    long total() {
        return total;
    }

    List<Match<T>> first() {
        return kept;
    }

    /** Whether the list may go on after the {@link #first()} rows. */
    boolean isCut() {
        return kept.size() == needed;
    }

    /** A merge sort, since Java's own throws if a file that is read again gives another answer. */
    private List<Match<T>> sorted(List<Match<T>> matches) {
        if (matches.size() < 2) {
            return matches;
        }
        List<Match<T>> left = sorted(matches.subList(0, matches.size() / 2));
        List<Match<T>> right = sorted(matches.subList(matches.size() / 2, matches.size()));
        List<Match<T>> merged = new ArrayList<>(matches.size());
        for (int l = 0, r = 0; l + r < matches.size(); ) {
            boolean takesLeft = r == right.size() || (l < left.size() && compare(left.get(l), right.get(r)) <= 0);
            merged.add(takesLeft ? left.get(l++) : right.get(r++));
        }
        return merged;
    }

    private int compare(Match<T> a, Match<T> b) {
        int order = Boolean.compare(a.values == null, b.values == null);
        for (int i = 0; order == 0 && a.values != null && b.values != null && i < a.values.size(); i++) {
            int key = i;
            ShortValue first = a.values.get(key);
            ShortValue second = b.values.get(key);
            order = directed(
                    key,
                    first.compareTo(
                            second,
                            () -> ties.computeIfAbsent(
                                    List.of(first, second), pair -> JsonOrder.compare(whole(a, key), whole(b, key)))));
        }
        return order != 0 ? order : Row.CREATION_ORDER.compare(a.row, b.row);
    }

    private int compareToStart(Match<T> match, Place place) {
        List<JsonNode> values = place.values();
        int order = Boolean.compare(match.values == null, values == null);
        for (int i = 0; order == 0 && match.values != null && values != null && i < values.size(); i++) {
            ShortValue own = match.values.get(i);
            JsonNode other = values.get(i);
            // The start of a long text decides, unless the other text starts with it too.
            boolean undecided = own.hash() != null
                    && other.isString()
                    && other.stringValue().startsWith(own.start().stringValue());
            order = directed(i, JsonOrder.compare(undecided ? whole(match, i) : own.start(), other));
        }
        order = order != 0 ? order : Long.compare(match.row.position, place.position());
        return order != 0 ? order : match.row.name.compareTo(place.name());
    }

    private int directed(int key, int order) {
        return query.orders().get(key).descending() ? -order : order;
    }

    private JsonNode whole(Match<T> match, int key) {
        List<JsonNode> values = wholeValues.apply(match.row);
        return values == null ? Trees.NODES.missingNode() : values.get(key);
    }
}
