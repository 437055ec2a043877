package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Places.Place;
import dev.typer.endpoints.internal.storage.StoredText;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import dev.typer.io.Query;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The statements of one query. */
final class ListSql {
    private static final String PAGE = """
            WITH RECURSIVE page AS MATERIALIZED (
              SELECT ARRAY(SELECT position {rest} ORDER BY {order} OFFSET {offset} LIMIT {listed}) AS positions),
            walk (n, position, id, size, text, sum) AS (
              SELECT 0, 0::bigint, NULL::text COLLATE "C", 0, NULL::text, 0::bigint
              UNION ALL
              SELECT n + 1, next.position, next.id, octet_length(next.text),
                CASE WHEN octet_length(next.text) <= least({largest}, {bytes} - sum) THEN next.text END,
                CASE WHEN octet_length(next.text) <= {largest} THEN sum + octet_length(next.text) ELSE sum END
              FROM walk, LATERAL (
                SELECT position, id, doc::text AS text FROM {table}
                WHERE position = (SELECT positions FROM page)[n + 1] OFFSET 0
              ) next
              WHERE sum <= {bytes} AND n < {limit})
            SELECT n, position, id, size, text, CASE n WHEN 0 THEN (SELECT cardinality(positions) FROM page) END AS listed,
              CASE n WHEN 0 THEN {total} END AS total
            FROM walk""";

    /** A page that reaches the end of the list shows the total, so the rows are counted only if it does not. */
    private static final String TOTAL = """
            (SELECT CASE WHEN cardinality(positions) < {listed} AND (cardinality(positions) > 0 OR {offset} = 0)
              THEN {offset} + cardinality(positions) ELSE (SELECT count(*) {matching}) END FROM page)""";

    private final Table table;
    private final Query query;
    private final OrderSql order;
    private final Sql matching;

    ListSql(Table table, Query query, IndexedKeys indexes, IOContext context) {
        this.table = table;
        this.query = query;
        order = new OrderSql(query, indexes);
        matching = new ConditionSql(indexes, context).of(query);
    }

    private Sql from() {
        return Sql.of("FROM " + table.sql() + " WHERE ").add(matching);
    }

    /**
     * One statement, so that the total and the page come from one snapshot. Each row has the columns of a {@link Document},
     * its {@code position}, and its place {@code n}, from 1. Row 0 has the total, which is -1 for a page by cursor, and how
     * many rows are {@code listed}: those of the page, and one more if the list goes on.
     *
     * <p>It walks the page one row at a time and stops at the first whose text would bring the sum above {@code bytes}.
     * That row has no text. A running sum in a window would convert every document of the page to learn its size. A row
     * that is too large ever to be read has no text either, but counts for nothing.
     */
    Sql page(@Nullable Place start, long bytes) {
        Sql offset = Sql.of("?::bigint", query.offset());
        Sql listed = Sql.of("?::bigint", query.limit() == 0 ? 0 : query.limit() + 1L);
        Sql total = query.cursor() != null
                ? Sql.of("-1")
                : Sql.fill(TOTAL, Map.of("listed", listed, "offset", offset, "matching", from()));
        return Sql.fill(
                PAGE,
                Map.of(
                        "rest", start == null ? from() : from().add(" AND ").add(order.after(start)),
                        "order", order.terms(),
                        "offset", offset,
                        "listed", listed,
                        "limit", Sql.of("?::int", query.limit()),
                        "bytes", Sql.of("?::bigint", bytes),
                        "largest", Sql.of(Integer.toString(StoredText.LARGEST)),
                        "table", Sql.of(table.sql()),
                        "total", total));
    }

    /** The JSON text of each different value at a key. */
    Sql distinct(Key key) {
        ItemsSql items = ItemsSql.of(key);
        Sql sql = items.value()
                .in("SELECT value::text FROM (SELECT DISTINCT {json} AS value")
                .add(" FROM " + table.sql() + " source");
        if (key.isMultiple()) {
            sql.add(", ").add(items.from());
        }
        return sql.add(" WHERE ").add(matching).add(") found WHERE value IS NOT NULL");
    }

    /** The JSON text of one record's values at the sort keys, with an empty array for any array or object. */
    Sql sortValues(String id) {
        String value = "CASE WHEN jsonb_typeof({json}) IN ('array', 'object') THEN '[]' ELSE left({json}::text, "
                + StoredText.LARGEST / 2 + ") END";
        return Sql.of("SELECT ")
                .add(Sql.join(
                        ", ",
                        query.sortKeys().stream()
                                .map(key -> new ValueSql("doc", key.path()).in(value))
                                .toList()))
                .add(" FROM " + table.sql() + " WHERE id = ?", id);
    }
}
