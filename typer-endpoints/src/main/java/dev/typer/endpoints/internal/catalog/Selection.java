package dev.typer.endpoints.internal.catalog;

import dev.typer.endpoints.internal.catalog.Catalog.Candidates;
import dev.typer.endpoints.internal.storage.Ids;
import dev.typer.endpoints.internal.storage.Places;
import dev.typer.endpoints.internal.storage.Places.Place;
import dev.typer.endpoints.internal.storage.ShortValue;
import dev.typer.internal.record.Conditions;
import dev.typer.internal.record.PageBuilder;
import dev.typer.internal.record.SortOrder;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.Trees;
import dev.typer.io.Comparison;
import dev.typer.io.Condition;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One list call on a {@link Catalog}. It first finds the order of the matching rows, keeping only what they sort by, and then
 * reads the records of its page. Writes go on meanwhile, so a file is listed as it is when it is read.
 *
 * @param <T> what a row holds
 */
public final class Selection<T> {
    private static final int GROWTH = 8;

    private final Catalog<T> catalog;
    private final Shelf<T> shelf;
    private final Query query;
    private final IOContext context;
    private final SortOrder order;
    private final List<Condition> conditions;
    private final List<Key> keys;
    private final Projection projection;

    /** @param alsoKey a key to look at besides the query's own, or null */
    private Selection(Catalog<T> catalog, Shelf<T> shelf, Query query, IOContext context, @Nullable Key alsoKey) {
        this.catalog = catalog;
        this.shelf = shelf;
        this.query = query;
        this.context = context;
        order = new SortOrder(query);
        conditions = Conditions.of(query);
        keys = Stream.of(Conditions.keysOf(conditions), query.sortKeys().stream(), Stream.ofNullable(alsoKey))
                .flatMap(some -> some)
                .toList();
        projection = new Projection(keys);
        if (context.indexes().stream()
                .anyMatch(index -> keys.stream().anyMatch(key -> key.path().equals(index.path())))) {
            fillIndexes(catalog, shelf, context);
        }
    }

    /** Makes the context's indexes, and brings them up to date. */
    public static <T> void fillIndexes(Catalog<T> catalog, Shelf<T> shelf, IOContext context) {
        for (Row<T> row : catalog.index(context.indexes())) {
            catalog.summarize(row, indexed -> shelf.glance(row, indexed, context));
        }
    }

    public static <T> Page list(Catalog<T> catalog, Shelf<T> shelf, Query query, IOContext context) {
        Selection<T> selection = new Selection<>(catalog, shelf, query, context, null);
        Place start = Places.of(query, name -> {
            Row<T> row = catalog.find(name);
            return row == null ? null : selection.wholeValues(row);
        });
        while (true) {
            Page page = selection.page(selection.rank(start));
            if (page != null) {
                return page;
            }
        }
    }

    /** The values that the matching records have at a key, with no repeats. Records that cannot be read have none. */
    public static <T> List<JsonNode> distinct(
            Catalog<T> catalog, Shelf<T> shelf, Key key, Query query, IOContext context) {
        Selection<T> selection = new Selection<>(catalog, shelf, query, context, key);
        Candidates<T> candidates = selection.candidates(null, Long.MAX_VALUE);
        PageBuilder gaps = new PageBuilder(Query.all());
        Set<JsonNode> values = new LinkedHashSet<>();
        Stream.concat(candidates.rows().stream(), candidates.unplaced().stream())
                .forEach(row -> {
                    try {
                        JsonNode seen = selection.look(row);
                        if (seen != null && query.matches(seen)) {
                            values.addAll(key.valuesIn(seen));
                        }
                    } catch (UnreadableRecordException unreadable) {
                        gaps.skip(shelf.idOf(row.name), unreadable);
                    }
                });
        return values.stream().map(JsonNode::deepCopy).toList();
    }

    private Candidates<T> candidates(@Nullable Place start, long count) {
        List<Comparison> required = conditions.stream()
                .filter(Comparison.class::isInstance)
                .map(Comparison.class::cast)
                .toList();
        Set<String> names = required.stream()
                .flatMap(comparison -> Ids.named(comparison, context).stream())
                .findFirst()
                .map(ids -> ids.stream().map(shelf::nameOf).collect(Collectors.toSet()))
                .orElse(null);
        return catalog.candidates(query, required, names, start, count);
    }

    /** Looks at more and more rows, until those that it has not looked at cannot belong in the page. */
    private Ranking<T> rank(@Nullable Place start) {
        long needed = Math.min(query.offset(), Integer.MAX_VALUE) + query.limit() + 1;
        boolean counts = query.cursor() == null && !conditions.isEmpty();
        for (long count = counts ? Long.MAX_VALUE : needed; ; count *= GROWTH) {
            Candidates<T> candidates = candidates(start, count);
            Ranking<T> ranking = new Ranking<>(query, start, needed, this::wholeValues);
            long inOrder = 0;
            for (Row<T> row : candidates.rows()) {
                inOrder += consider(row, ranking) ? 1 : 0;
            }
            candidates.unplaced().forEach(row -> consider(row, ranking));
            if (candidates.all() || inOrder >= needed) {
                return ranking.finish(conditions.isEmpty() ? candidates.size() : ranking.size());
            }
        }
    }

    /** Ranks a row if it belongs in the list. Returns whether it does, and is where the catalog took it to be. */
    private boolean consider(Row<T> row, Ranking<T> ranking) {
        if (projection.isEmpty()) {
            return query.matches(Trees.NODES.missingNode()) && ranking.add(row, List.of());
        }
        try {
            JsonNode summary = row.summary;
            JsonNode seen = look(row);
            if (seen == null || !query.matches(seen)) {
                return false;
            }
            List<JsonNode> values = order.valuesOf(seen);
            return ranking.add(row, values.stream().map(ShortValue::of).toList())
                    && (values.isEmpty()
                            || (summary != null
                                    && order.valuesOf(summary).get(0).equals(values.get(0))));
        } catch (UnreadableRecordException mightMatch) {
            // A cursor in creation order could not come back to it after the others.
            boolean inPlace = query.cursor() != null && query.orders().isEmpty();
            return ranking.add(row, inPlace ? List.of() : null) && inPlace;
        }
    }

    /** At least what the query looks at in a row's record; null if the record is gone. */
    private @Nullable JsonNode look(Row<T> row) {
        JsonNode summary = catalog.summariesCover(projection) ? row.summary : null;
        JsonNode seen = summary != null ? summary : shelf.glance(row, projection, context);
        return seen != null
                ? seen
                : shelf.read(
                        row,
                        weight -> {
                            Allowance.current().requireRecord(weight);
                            return true;
                        },
                        context);
    }

    private @Nullable List<JsonNode> wholeValues(Row<T> row) {
        try {
            JsonNode seen = look(row);
            return seen == null ? null : order.valuesOf(seen);
        } catch (UnreadableRecordException reportedWithItsPage) {
            return null;
        }
    }

    /** Null if so many records have changed since they were ranked that the page would be short. */
    private @Nullable Page page(Ranking<T> ranking) {
        List<Ranking.Match<T>> listed = ranking.first();
        PageBuilder page = new PageBuilder(query);
        long total = ranking.total();
        int next = (int) Math.min(query.offset(), listed.size());
        for (; next < listed.size() && !page.isFull(); next++) {
            Row<T> row = listed.get(next).row();
            try {
                JsonNode record = shelf.read(row, page::admits, context);
                if (record == null && page.isFull()) {
                    break;
                } else if (record != null && query.matches(record)) {
                    page.add(record);
                } else {
                    total--;
                }
            } catch (UnreadableRecordException unreadable) {
                page.skip(shelf.idOf(row.name), unreadable);
            }
        }
        if (ranking.isCut() && next == listed.size()) {
            return null;
        }
        Page read = page.build(total);
        boolean continues = query.cursor() != null && query.limit() > 0 && next < listed.size();
        Ranking.Match<T> last = continues ? listed.get(next - 1) : null;
        return new Page(
                // A record's sort values may have changed since it was ranked.
                read.records().stream()
                        .sorted(Comparator.comparing(order::valuesOf, order))
                        .toList(),
                query.cursor() == null ? total : -1,
                read.unreadable(),
                last == null ? null : Places.cursor(query, last.values(), last.row().position, last.row().name));
    }
}
