package dev.typer.endpoints.internal.postgres;

import dev.typer.Limits;
import dev.typer.internal.record.UniqueKey;
import dev.typer.internal.text.Cases;
import dev.typer.io.Key;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.databind.JsonNode;

/**
 * One unique key as SQL. Each attribute is a column that holds a hash of what {@link UniqueKey#formOf} makes of it, so text of
 * any length fits the index. An exempt value is null, which equals nothing.
 */
final class UniqueSql {
    /** One more than the report shows, so that it can say whether there are more. */
    private static final int MOST_REPORTED = 101;

    private final Table table;
    private final UniqueKey key;

    /** Folds case as Java does, whatever the database's locale. Built on first use. */
    private static final class Folding {
        private static final String LETTERS = Cases.unfoldedLetters();
        static final String BODY =
                "CASE WHEN octet_length({text}) = char_length({text}) THEN lower({text} COLLATE \"C\")"
                        + " ELSE translate({text}, '" + LETTERS + "', '" + Cases.fold(LETTERS) + "') END";
    }

    UniqueSql(Table table, UniqueKey key) {
        this.table = table;
        this.key = key;
    }

    /** The name ends in a hash of the letters, which a newer JDK has more of. */
    private String function() {
        return new Table(table.schema(), IndexSql.nameOf(table, "fold", Folding.BODY)).sql();
    }

    /**
     * @param root the document
     * @param hasFunction whether {@link #function()} exists; it is there because an index has no room for the letters
     */
    private List<Sql> columns(String root, boolean hasFunction) {
        return key.keys().stream()
                .map(part -> column(part, new ValueSql(root, part.path()), hasFunction))
                .toList();
    }

    private Sql column(Key part, ValueSql value, boolean hasFunction) {
        Sql text = value.in(!key.ignoresCase() ? "{text}" : hasFunction ? function() + "({text})" : Folding.BODY);
        Sql number = part.type() == Key.Type.TEXT ? Sql.of("NULL::numeric") : value.number(part.type());
        return Sql.fill(
                "sha256(decode(replace(nullif(coalesce(trim_scale({number})::text, CASE {type} WHEN 'string' THEN {string} ELSE {other} END),"
                        + " ''), chr(92), repeat(chr(92), 2)), 'escape'))",
                Map.of(
                        "number",
                        number,
                        "type",
                        value.in("jsonb_typeof({json})"),
                        "string",
                        text,
                        "other",
                        value.in("{text}")));
    }

    /** The index that keeps the key. While stored records clash, a plain one makes {@link #sameAs} quick instead. */
    IndexSql index(boolean unique) {
        String method = columns("doc", true).stream()
                .map(column -> "(" + column.inlined() + ")")
                .collect(Collectors.joining(", ", "btree (", ")"));
        String purpose = (unique ? "unique_" : "same_") + key.keys().get(0).name();
        List<String> before = !key.ignoresCase()
                ? List.of()
                : List.of("CREATE OR REPLACE FUNCTION " + function()
                        + "(text) RETURNS text LANGUAGE sql IMMUTABLE PARALLEL SAFE AS $$ SELECT "
                        + Folding.BODY.replace("{text}", "$1") + " $$");
        return IndexSql.of(table, purpose, unique, method, before);
    }

    /** Holds for the rows that have the same value as a record. */
    Sql sameAs(JsonNode record, boolean hasFunction, Limits limits) {
        Sql given = Sql.of("SELECT ")
                .add(Sql.join(", ", columns("given", hasFunction)))
                .add(" FROM (SELECT convert_from(?, 'UTF8')::jsonb AS given) one", (Object)
                        Jsonb.encode(record, limits));
        return Sql.of("(")
                .add(Sql.join(", ", columns("doc", hasFunction)))
                .add(") = (")
                .add(given)
                .add(")");
    }

    /** One row for each value that several records have, with an array of their ids. */
    Sql clashes() {
        return Sql.of("SELECT (array_agg(id ORDER BY position))[1:" + MOST_REPORTED
                        + "] FROM (SELECT id, position, ARRAY[")
                .add(Sql.join(", ", columns("doc", false)))
                .add("] AS value FROM " + table.sql() + ") all_rows WHERE array_position(value, NULL) IS NULL"
                        + " GROUP BY value HAVING count(*) > 1 ORDER BY min(position) LIMIT " + MOST_REPORTED);
    }
}
