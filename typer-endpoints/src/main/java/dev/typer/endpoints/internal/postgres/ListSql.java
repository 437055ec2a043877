package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.JsonWriting;
import dev.typer.endpoints.internal.storage.Records;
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
     * One statement, so that the total and the page come from one snapshot. Each row has the total, an id and a
     * document; an empty page is one row with the total alone.
     */
    static Sql of(Table table, Query query) {
        Sql matching = matching(table, query);
        Sql order = order(query);
        return Sql.of("SELECT total, id, doc FROM (SELECT count(*) AS total")
                .add(matching)
                .add(") counted LEFT JOIN (SELECT id, doc, position")
                .add(matching)
                .add(order)
                .add(" OFFSET ? LIMIT ?) page ON true", query.offset(), query.limit())
                .add(order);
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
                    sql.add(" AND doc -> ?::text = ?::jsonb", attribute, JsonWriting.compact(value));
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
