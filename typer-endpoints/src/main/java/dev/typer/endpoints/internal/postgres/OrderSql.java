package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Places.Place;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A query's order as SQL, spelled so that an index on its first key can serve it. */
final class OrderSql {
    private final Query query;
    private final List<KeyColumns> keys;
    private final boolean indexed;

    OrderSql(Query query, IndexedKeys indexes) {
        this.query = query;
        keys = query.sortKeys().stream().map(KeyColumns::new).toList();
        indexed = !keys.isEmpty() && indexes.has(query.sortKeys().get(0));
    }

    /** Whether the columns of a key fall as the list goes on. */
    private boolean falls(int key) {
        return query.orders().get(key).descending() != keys.get(key).isReversed();
    }

    /** What follows {@code ORDER BY}. PostgreSQL sorts by itself the few rows that tie in the index. */
    Sql terms() {
        List<Sql> terms = new ArrayList<>();
        if (indexed) {
            indexColumns().forEach(column -> terms.add(directed(column, 0)));
            if (!keys.get(0).hasText() && keys.size() == 1) {
                return Sql.join(", ", terms);
            }
        }
        for (int key = indexed && !keys.get(0).hasText() ? 1 : 0; key < keys.size(); key++) {
            for (Sql column : keys.get(key).columns(false)) {
                terms.add(directed(column, key));
            }
        }
        terms.add(Sql.of("position"));
        return Sql.join(", ", terms);
    }

    private Sql directed(Sql column, int key) {
        return Sql.of("").add(column).add(falls(key) ? " DESC" : "");
    }

    /** With a second sort key, the creation order in the index is of no use. */
    private List<Sql> indexColumns() {
        KeyColumns first = keys.get(0);
        return Stream.concat(
                        first.columns(true).stream(),
                        keys.size() == 1 ? Stream.of(first.tieBreaker(falls(0))) : Stream.empty())
                .toList();
    }

    /** The condition that a row comes after a place. */
    Sql after(Place start) {
        List<JsonNode> values = Objects.requireNonNull(start.values());
        Sql later = Sql.of("position > ?", start.position());
        for (int key = keys.size() - 1; key >= 0; key--) {
            List<Sql> columns = keys.get(key).columns(false);
            List<Sql> given = keys.get(key).values(values.get(key), false);
            later = Sql.of("(")
                    .add(compare(columns, falls(key) ? "<" : ">", given))
                    .add(" OR (")
                    .add(compare(columns, "=", given))
                    .add(" AND ")
                    .add(later)
                    .add("))");
        }
        if (!indexed) {
            return later;
        }
        KeyColumns first = keys.get(0);
        boolean exact = keys.size() == 1 && first.isWholeInIndex(values.get(0));
        List<Sql> given = new ArrayList<>(first.values(values.get(0), true));
        if (keys.size() == 1) {
            long next = start.position() + 1;
            given.add(Sql.of("?::bigint", !exact ? 0 : falls(0) ? -next : next));
        }
        // The planner estimates by the first column alone, and without the = would overlook the rows that tie in it.
        Sql seek = compare(indexColumns(), falls(0) ? "<=" : ">=", given);
        return exact ? seek : seek.add(" AND ").add(later);
    }

    static Sql compare(List<Sql> columns, String operator, List<Sql> values) {
        return Sql.of("(")
                .add(Sql.join(", ", columns))
                .add(") " + operator + " (")
                .add(Sql.join(", ", values))
                .add(")");
    }
}
