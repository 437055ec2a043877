package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Records;
import dev.typer.internal.text.TimeValues;
import dev.typer.io.Key;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One value inside a document, as SQL expressions. They give what {@link Key#comparable} does in memory. They are immutable
 * and fail on no document, so they can be indexed, and they need no function of Typer's in the database.
 */
final class ValueSql {
    /** The usual form of an instant, whose fields are at fixed places. It is read several times faster than the others. */
    private static final String USUAL_TIME =
            "^[1-9][0-9]{3}-(?:0[1-9]|1[0-2])-[0-3][0-9]T[0-2][0-9]:[0-5][0-9]:[0-6][0-9](?:[.][0-9]{1,9})?Z$";

    private static final String TIME = """
            CASE WHEN jsonb_typeof({json}) = 'number' THEN ({json})::numeric
            WHEN {text} ~ {usual} THEN 1000 * (
              (make_date(left({text}, 4)::int, substr({text}, 6, 2)::int, 1) - DATE '1970-01-02' + substr({text}, 9, 2)::int)
                * 86400::bigint
              + substr({text}, 12, 2)::int * 3600 + substr({text}, 15, 2)::int * 60 + rtrim(substr({text}, 18), 'Z')::numeric)
            WHEN {text} ~ {any} THEN 1000 * (
              (make_date(2000 + ({year} % 400)::int, {month}::int, 1) - DATE '1970-01-02' + {day}
                + ({year} / 400 - 5) * {cycle}) * 86400
              + {hour} * 3600 + {minute} * 60 + {second}
              - ({offset} / 10000 * 3600 + {offset} / 100 % 100 * 60 + {offset} % 100))
            ELSE {microsoft}::numeric END""";

    private static final String DURATION = """
            CASE WHEN {text} ~ {any} THEN CASE left({text}, 1) WHEN '-' THEN -1000 ELSE 1000 END
              * ({days} * 86400 + {hours} * 3600 + {minutes} * 60 + {seconds}) END""";

    private final Sql json;
    private final Sql text;

    /** The value at that path below {@code root}, which is {@code doc} or an item's alias. The path has no array in it. */
    ValueSql(String root, List<@Nullable String> path) {
        // No stored key has such a character, and no parameter can.
        boolean possible = path.stream().allMatch(name -> name != null && Records.isPortable(name));
        Sql parent = Sql.of(possible ? root : "NULL::jsonb");
        if (path.isEmpty() || !possible) {
            json = parent;
            text = Sql.of("(").add(parent).add(" #>> ARRAY[]::text[])");
            return;
        }
        path.subList(0, path.size() - 1).forEach(name -> parent.add(" -> ?::text", String.valueOf(name)));
        String last = String.valueOf(path.get(path.size() - 1));
        json = Sql.of("(").add(parent).add(" -> ?::text)", last);
        text = Sql.of("(").add(parent).add(" ->> ?::text)", last);
    }

    /** Fills in {@code {json}} and {@code {text}}. */
    Sql in(String template) {
        return Sql.fill(template, Map.of("json", json, "text", text));
    }

    /** The value if it is text, and otherwise null. */
    Sql string() {
        return in("CASE jsonb_typeof({json}) WHEN 'string' THEN {text} END");
    }

    /** What the value counts as under a type that compares as a number; null if it is not of that type. */
    Sql number(Key.Type type) {
        return switch (type) {
            case TIME -> time();
            case DURATION -> duration();
            default -> in("CASE jsonb_typeof({json}) WHEN 'number' THEN ({json})::numeric END");
        };
    }

    private Sql time() {
        Sql offset = Sql.fill(
                "coalesce(rpad(replace({found}, ':', ''), 7, '0')::int, 0)",
                Map.of("found", part("^[^:]*:[0-9:.,]+ ?([+-][0-9:]+)")));
        return Sql.fill(
                TIME,
                Map.ofEntries(
                        Map.entry("json", json),
                        Map.entry("text", text),
                        Map.entry("usual", Sql.of("?::text", USUAL_TIME)),
                        Map.entry("any", Sql.of("?::text", TimeValues.TIME)),
                        Map.entry("cycle", Sql.of(Integer.toString(TimeValues.DAYS_IN_400_YEARS))),
                        Map.entry("year", whole("^([+-]?[0-9]+)(?:[^0-9:]|$)", 1970)),
                        Map.entry("month", whole("^[+-]?[0-9]+-([0-9]{2})", 1)),
                        Map.entry("day", whole("^[+-]?[0-9]+-[0-9]{2}-([0-9]{2})", 1)),
                        Map.entry("hour", whole("([0-9]{2}):", 0)),
                        Map.entry("minute", whole(":([0-9]{2})", 0)),
                        Map.entry("second", decimal("^[^:]*:[0-9]{2}:([0-9.,]+)")),
                        Map.entry("microsoft", part(TimeValues.MICROSOFT)),
                        Map.entry("offset", offset)));
    }

    private Sql duration() {
        return Sql.fill(
                DURATION,
                Map.of(
                        "text", text,
                        "any", Sql.of("?::text", TimeValues.DURATION),
                        "days", decimal("([+-]?[0-9]+)[Dd]"),
                        "hours", decimal("([+-]?[0-9]+)[Hh]"),
                        "minutes", decimal("([+-]?[0-9]+)[Mm]"),
                        "seconds", decimal("([+-]?[0-9][0-9.,]*)[Ss]")));
    }

    /** What the group of a pattern finds in the text, or null. */
    private Sql part(String pattern) {
        return Sql.of("substring(").add(text).add(", ?::text)", pattern);
    }

    private Sql whole(String pattern, int absent) {
        return Sql.of("coalesce(").add(part(pattern)).add("::bigint, " + absent + ")");
    }

    private Sql decimal(String pattern) {
        return Sql.of("coalesce(replace(").add(part(pattern)).add(", ',', '.')::numeric, 0)");
    }
}
