package dev.typer.endpoints.internal.postgres;

import dev.typer.internal.record.Cursors;
import dev.typer.io.Key;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One index that an indexed key needs.
 *
 * @param name ends in a hash of the definition, so an index of that name is the right one
 * @param before the statements that make what it needs
 * @param statement creates it, and may be shown to whoever has the right to run it
 */
record IndexSql(String name, List<String> before, String statement) {
    /**
     * A single value gets two B-trees, since ties keep creation order in both directions of a sort. A list gets a GIN index,
     * unless its items are times, which containment cannot compare.
     */
    static List<IndexSql> of(Table table, Key key) {
        if (key.isMultiple()) {
            ValueSql list = new ValueSql("doc", key.path().subList(0, key.path().indexOf(null)));
            return key.type() == Key.Type.TIME || key.type() == Key.Type.DURATION
                    ? List.of()
                    : List.of(named(table, key, "gin (" + list.in("{json}").inlined() + " jsonb_path_ops)"));
        }
        KeyColumns columns = new KeyColumns(key);
        return Stream.of(false, true)
                .map(backwards -> Stream.concat(
                                columns.columns(true).stream(), Stream.of(columns.tieBreaker(backwards)))
                        .map(column -> "(" + column.inlined() + ")")
                        .collect(Collectors.joining(", ", "btree (", ")")))
                .map(method -> named(table, key, method))
                .toList();
    }

    private static IndexSql named(Table table, Key key, String method) {
        String attribute = String.valueOf(key.isMultiple() ? key.path().get(0) : key.name());
        return of(table, attribute, false, method, List.of());
    }

    static IndexSql of(Table table, String purpose, boolean unique, String method, List<String> before) {
        String name = nameOf(table, purpose, method);
        return new IndexSql(
                name,
                before,
                "CREATE " + (unique ? "UNIQUE " : "") + "INDEX CONCURRENTLY " + new Table("", name).sql() + " ON "
                        + table.sql() + " USING " + method);
    }

    static String nameOf(Table table, String purpose, String definition) {
        return start(table.name(), 26) + "_typer_" + start(purpose.replaceAll("\\W", "_"), 20) + "_"
                + HexFormat.of().toHexDigits((int) Cursors.hash(table.name() + " " + definition));
    }

    String drop(Table table) {
        return "DROP INDEX CONCURRENTLY IF EXISTS " + new Table(table.schema(), name).sql();
    }

    /** All that makes the index, also where an earlier attempt was cut short. */
    List<String> statements(Table table) {
        return Stream.of(before, List.of(drop(table), statement))
                .flatMap(List::stream)
                .toList();
    }

    private static String start(String text, int length) {
        return text.substring(0, Math.min(length, text.length()));
    }
}
