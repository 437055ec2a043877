package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Queries;
import dev.typer.endpoints.internal.storage.Records;
import dev.typer.endpoints.internal.storage.StoredText;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.io.Query;
import java.util.List;

/** A query as SQL, with the same results as {@link Query#matches} and {@link Queries} give in memory. */
final class ListSql {
    private static final String TYPE_RANK = "CASE jsonb_typeof(doc -> ?::text) "
            + "WHEN 'boolean' THEN CASE WHEN doc -> ?::text = 'true' THEN 2 ELSE 1 END "
            + "WHEN 'number' THEN 3 WHEN 'string' THEN 4 WHEN 'array' THEN 5 WHEN 'object' THEN 5 ELSE 0 END";
    private static final String AS_NUMBER =
            "CASE jsonb_typeof(doc -> ?::text) WHEN 'number' THEN (doc -> ?::text)::numeric END";
    private static final String AS_TEXT =
            "CASE jsonb_typeof(doc -> ?::text) WHEN 'string' THEN doc ->> ?::text END COLLATE \"C\"";

    private ListSql() {}

    /**
     * One statement, so that the total and the page come from one snapshot. Each row has the total and the columns of a
     * {@link Document}, and its place {@code n}, from 1. Row 0 has the total alone.
     *
     * <p>It walks the page one row at a time and stops at the first whose text would bring the sum above {@code bytes}.
     * That row has no text. A running sum in a window would convert every document of the page to learn its size. A row
     * that is too large ever to be read has no text either, but counts for nothing.
     */
    static Sql of(Table table, Query query, long bytes) {
        Sql matching = matching(table, query);
        return Sql.of("WITH RECURSIVE page AS (SELECT ARRAY(SELECT position")
                .add(matching)
                .add(order(query))
                .add(" OFFSET ? LIMIT ?) AS positions),", query.offset(), query.limit())
                .add(
                        """
                         walk (n, id, size, text, sum) AS (
                          SELECT 0, NULL::text COLLATE "C", 0, NULL::text, 0::bigint
                          UNION ALL
                          SELECT n + 1, next.id, octet_length(next.text),
                            CASE WHEN octet_length(next.text) <= least({largest}, ? - sum) THEN next.text END,
                            CASE WHEN octet_length(next.text) <= {largest} THEN sum + octet_length(next.text) ELSE sum END
                          FROM walk, LATERAL (
                            SELECT id, doc::text AS text FROM {table} WHERE position = (SELECT positions FROM page)[n + 1] OFFSET 0
                          ) next
                          WHERE sum <= ?)
                        SELECT total, n, id, size, text FROM walk, (SELECT count(*) AS total
                        """.replace("{table}", table.sql()).replace("{largest}", Integer.toString(StoredText.LARGEST)),
                        bytes,
                        bytes)
                .add(matching)
                .add(") counted");
    }

    private static Sql matching(Table table, Query query) {
        Sql sql = Sql.of(" FROM " + table.sql() + " WHERE true");
        query.filters().forEach((attribute, value) -> {
            String contained = Jsonb.encodeFilter(Trees.NODES.objectNode().set(attribute, value));
            if (contained == null) {
                sql.add(value.isNull() ? "" : " AND false");
            } else if (value.isNull()) {
                sql.add(" AND coalesce(doc -> ?::text, 'null') = 'null'", attribute);
            } else {
                // Containment is what the index serves. For scalars it is equality; for the rest it only narrows.
                sql.add(" AND doc @> ?::jsonb", contained);
                if (value.isContainer()) {
                    sql.add(" AND doc -> ?::text = ?::jsonb", attribute, TreeWriter.text(value));
                }
            }
        });
        return sql;
    }

    private static Sql order(Query query) {
        Sql sql = Sql.of(" ORDER BY ");
        for (Query.Order order : query.orders()) {
            if (Records.isPortable(order.attribute())) {
                for (String key : List.of(TYPE_RANK, AS_NUMBER, AS_TEXT)) {
                    sql.add(key + (order.descending() ? " DESC, " : ", "), order.attribute(), order.attribute());
                }
            }
        }
        return sql.add("position");
    }
}
