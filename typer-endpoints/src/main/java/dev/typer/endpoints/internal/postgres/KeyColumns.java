package dev.typer.endpoints.internal.postgres;

import dev.typer.internal.text.JsonOrder;
import dev.typer.io.Key;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * The expressions that order the records by one key, and the same expressions for a given value. None of them is ever null,
 * so that one row comparison finds a cursor's place in an index.
 *
 * <ul>
 *   <li>A number, time or duration is negated, and null is NaN. PostgreSQL puts NaN above all numbers, so the column sorts
 *       {@linkplain #isReversed() in reverse}, with null first.
 *   <li>A text has a mark before it, and null is empty. An index entry has a limited size, so it holds only the start.
 *   <li>Any other key has three columns: the kind of value, the number and the text.
 * </ul>
 */
final class KeyColumns {
    /** With up to four bytes each, these stay well inside the 2,704 bytes of an index entry. */
    private static final int INDEXED_CHARACTERS = 256;

    private static final String MARK = "x";

    private static final String RANK =
            "CASE jsonb_typeof({json}) WHEN 'boolean' THEN CASE {text} WHEN 'true' THEN 2 ELSE 1 END "
                    + "WHEN 'number' THEN 3 WHEN 'string' THEN 4 WHEN 'array' THEN 5 WHEN 'object' THEN 5 ELSE 0 END";

    private final Key.Type type;
    private final ValueSql value;

    KeyColumns(Key key) {
        type = key.type();
        value = new ValueSql("doc", key.path());
    }

    boolean isReversed() {
        return !hasText();
    }

    /** Whether an index holds only the start of some values, so that rows which tie in it may still differ. */
    boolean hasText() {
        return type == Key.Type.TEXT || type == Key.Type.ANY;
    }

    /** @param cut whether to give the columns of the index, which has only the start of a text */
    List<Sql> columns(boolean cut) {
        if (!hasText()) {
            return List.of(Sql.of("coalesce(-(").add(value.number(type)).add("), 'NaN')"));
        }
        List<Sql> columns = new ArrayList<>();
        if (type == Key.Type.ANY) {
            columns.add(value.in(RANK));
            columns.add(Sql.of("coalesce(").add(value.number(type)).add(", 0)"));
        }
        columns.add(Sql.fill(
                cut ? "left({marked}, " + INDEXED_CHARACTERS + ") COLLATE \"C\"" : "{marked} COLLATE \"C\"",
                Map.of("marked", marked())));
        return columns;
    }

    private Sql marked() {
        return Sql.of("coalesce('" + MARK + "' || ").add(value.string()).add(", '')");
    }

    /** The text of a parameter for each of the {@link #columns}, given what a value {@linkplain Key#comparable counts as}. */
    List<String> texts(JsonNode comparable, boolean cut) {
        if (!hasText()) {
            return List.of(
                    comparable.isNumber()
                            ? Jsonb.numeric(comparable.decimalValue().negate())
                            : "NaN");
        }
        String whole = comparable.isString() ? MARK + Jsonb.atOrAfter(comparable.stringValue()) : "";
        String text =
                cut && isLong(whole) ? whole.substring(0, whole.offsetByCodePoints(0, INDEXED_CHARACTERS)) : whole;
        return type == Key.Type.TEXT
                ? List.of(text)
                : List.of(
                        Integer.toString(JsonOrder.rank(comparable)),
                        comparable.isNumber() ? Jsonb.numeric(comparable.decimalValue()) : "0",
                        text);
    }

    /** The SQL type of each of the {@link #columns}. */
    List<String> types() {
        return !hasText()
                ? List.of("numeric")
                : type == Key.Type.TEXT ? List.of("text") : List.of("int", "numeric", "text");
    }

    /** The {@link #texts} as parameters. */
    List<Sql> values(JsonNode comparable, boolean cut) {
        List<String> texts = texts(comparable, cut);
        List<Sql> values = new ArrayList<>();
        for (int i = 0; i < texts.size(); i++) {
            values.add(Sql.of("?::" + types().get(i), texts.get(i)));
        }
        return values;
    }

    /** Whether an index tells this value from all others. */
    boolean isWholeInIndex(JsonNode comparable) {
        return !comparable.isString() || !isLong(MARK + Jsonb.atOrAfter(comparable.stringValue()));
    }

    private static boolean isLong(String marked) {
        return marked.codePointCount(0, marked.length()) >= INDEXED_CHARACTERS;
    }

    /**
     * The last column of an index, which puts ties in creation order. Long texts that start alike all have 0 there, and are
     * sorted after they are read.
     *
     * @param backwards whether the index is to be read from its end, so that the position must fall
     */
    Sql tieBreaker(boolean backwards) {
        String position = backwards ? "-position" : "position";
        return hasText()
                ? Sql.of("CASE WHEN length(left(")
                        .add(marked())
                        .add(", " + INDEXED_CHARACTERS + ")) < " + INDEXED_CHARACTERS + " THEN " + position
                                + " ELSE 0 END")
                : Sql.of(position);
    }
}
