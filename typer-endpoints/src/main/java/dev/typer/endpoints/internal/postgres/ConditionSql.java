package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Ids;
import dev.typer.endpoints.internal.storage.Records;
import dev.typer.internal.record.Conditions;
import dev.typer.internal.text.Cases;
import dev.typer.internal.text.JsonOrder;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import dev.typer.io.Comparison;
import dev.typer.io.Comparison.Operator;
import dev.typer.io.Condition;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Conditions as SQL, with the same results as {@link Condition#matches}. Where that is false, the SQL may be null. */
final class ConditionSql {
    /** Each row that containment finds is compared with every value again, so with more of them a scan is faster. */
    private static final int MOST_CONTAINED = 100;

    private final IndexedKeys indexes;
    private final IOContext context;

    ConditionSql(IndexedKeys indexes, IOContext context) {
        this.indexes = indexes;
        this.context = context;
    }

    Sql of(Query query) {
        return all(Conditions.of(query));
    }

    private Sql all(List<Condition> conditions) {
        return joined(" AND ", conditions.stream().map(this::of).toList(), "true");
    }

    private static Sql any(List<Sql> parts) {
        return joined(" OR ", parts, "false");
    }

    private static Sql joined(String operator, List<Sql> parts, String ifNone) {
        return parts.isEmpty()
                ? Sql.of(ifNone)
                : Sql.of("(").add(Sql.join(operator, parts)).add(")");
    }

    private static Sql both(Sql first, Sql second) {
        return joined(" AND ", List.of(first, second), "true");
    }

    private Sql of(Condition condition) {
        if (condition instanceof Condition.AnyOf anyOf) {
            return any(anyOf.alternatives().stream().map(this::all).toList());
        }
        Comparison comparison = (Comparison) condition;
        Key key = comparison.key();
        List<JsonNode> values = comparison.values();
        return switch (comparison.operator()) {
            case IN ->
                Ids.named(comparison, context)
                        .map(ids -> both(Sql.of("id = ANY (?::text[])", array(ids)), scannedEquality(key, values)))
                        .orElseGet(() -> equality(key, values));
            case NOT_IN -> Sql.of("(").add(scannedEquality(key, values)).add(") IS NOT TRUE");
            case CONTAINS_IGNORING_CASE ->
                atAnyValue(
                        key,
                        value -> any(
                                values.stream().map(part -> search(value, part)).toList()));
            default ->
                any(values.stream()
                        .map(end -> range(key, comparison.operator(), end))
                        .toList());
        };
    }

    /** A test that holds for some value of a record at a key. */
    private static Sql atAnyValue(Key key, Function<ValueSql, Sql> test) {
        if (!key.isMultiple()) {
            return test.apply(new ValueSql("doc", key.path()));
        }
        ItemsSql items = ItemsSql.of(key);
        return Sql.of("EXISTS (SELECT FROM ")
                .add(items.from())
                .add(" WHERE ")
                .add(test.apply(items.value()))
                .add(")");
    }

    /** Gives each value the form that an index can serve, if there is one. */
    private Sql equality(Key key, List<JsonNode> values) {
        Key indexed = key.isMultiple() ? null : indexes.like(key);
        List<JsonNode> ordered = new ArrayList<>();
        List<JsonNode> contained = new ArrayList<>();
        List<JsonNode> scanned = new ArrayList<>();
        for (JsonNode value : storable(values)) {
            if (indexed != null && isOrdered(indexed, key, value, values.size())) {
                ordered.add(value);
            } else {
                boolean asJson = !value.isNull() && !isConverted(key) && values.size() <= MOST_CONTAINED;
                (asJson ? contained : scanned).add(value);
            }
        }
        List<Sql> parts = new ArrayList<>();
        if (indexed != null && !ordered.isEmpty()) {
            parts.add(orderedEquality(indexed, key, ordered));
        }
        if (!contained.isEmpty()) {
            parts.add(containment(key, contained));
        }
        if (!scanned.isEmpty()) {
            parts.add(scannedEquality(key, scanned));
        }
        return any(parts);
    }

    private static List<JsonNode> storable(List<JsonNode> values) {
        return values.stream()
                .filter(value -> Jsonb.encodeFilter(value) != null)
                .toList();
    }

    private static boolean isConverted(Key key) {
        return key.type() == Key.Type.TIME || key.type() == Key.Type.DURATION;
    }

    /** An index with several columns finds only one value at a time. */
    private static boolean isOrdered(Key indexed, Key key, JsonNode value, int count) {
        return value.isValueNode()
                && (value.isNull() || !indexed.comparable(value).isNull())
                && (count == 1 || indexed.type() != Key.Type.ANY)
                && (key.equals(indexed) || !isConverted(key));
    }

    private static Sql orderedEquality(Key indexed, Key key, List<JsonNode> values) {
        KeyColumns columns = new KeyColumns(indexed);
        List<JsonNode> comparable = values.stream().map(indexed::comparable).toList();
        Sql found = values.size() == 1
                ? OrderSql.compare(columns.columns(true), "=", columns.values(comparable.get(0), true))
                : Sql.of("(")
                        .add(columns.columns(true).get(0))
                        .add(
                                ") = ANY (?::text[]::" + columns.types().get(0) + "[])",
                                array(comparable.stream()
                                        .map(value -> columns.texts(value, true).get(0))
                                        .toList()));
        // In the index, null also stands for values of another type, and one time for all its spellings.
        boolean exact = isConverted(indexed) == isConverted(key)
                && comparable.stream().allMatch(value -> !value.isNull() && columns.isWholeInIndex(value));
        return exact ? found : both(found, scannedEquality(key, values));
    }

    /** Containment is what a GIN index serves. For scalars it is equality; for the rest it only narrows. */
    private Sql containment(Key key, List<JsonNode> values) {
        List<@Nullable String> path = key.path();
        if (!path.stream().allMatch(name -> name == null || Records.isPortable(name))) {
            return Sql.of("false");
        }
        int above = key.isMultiple() && indexes.has(key) ? path.indexOf(null) : 0;
        List<String> documents = new ArrayList<>();
        for (JsonNode value : values) {
            JsonNode document = value;
            for (int i = path.size() - 1; i >= above; i--) {
                String name = path.get(i);
                document = name == null
                        ? Trees.NODES.arrayNode().add(document)
                        : Trees.NODES.objectNode().set(name, document);
            }
            documents.add(TreeWriter.text(document));
        }
        Sql found = new ValueSql("doc", path.subList(0, above)).in("{json} @> ");
        if (documents.size() == 1) {
            found.add("?::jsonb", documents.get(0));
        } else {
            found.add("ANY (?::text[]::jsonb[])", array(documents));
        }
        return values.stream().anyMatch(JsonNode::isContainer) ? both(found, scannedEquality(key, values)) : found;
    }

    /** Equality in a form that no index serves. */
    private static Sql scannedEquality(Key key, List<JsonNode> given) {
        List<String> json = new ArrayList<>();
        List<String> numbers = new ArrayList<>();
        for (JsonNode value : storable(given)) {
            if (!isConverted(key) || value.isNull() || value.isContainer()) {
                json.add(TreeWriter.text(value));
            } else if (key.comparable(value).isNumber()) {
                numbers.add(Jsonb.numeric(key.comparable(value).decimalValue()));
            }
        }
        return atAnyValue(key, value -> {
            List<Sql> parts = new ArrayList<>();
            if (!json.isEmpty()) {
                parts.add(value.in("coalesce({json}, 'null')").add(" = ANY (?::text[]::jsonb[])", array(json)));
            }
            if (!numbers.isEmpty()) {
                parts.add(value.number(key.type()).add(" = ANY (?::text[]::numeric[])", array(numbers)));
            }
            return any(parts);
        });
    }

    private Sql range(Key key, Operator operator, JsonNode stored) {
        JsonNode end = key.comparable(stored);
        boolean above = operator == Operator.GREATER_THAN || operator == Operator.GREATER_THAN_OR_EQUALS;
        boolean inclusive = operator == Operator.GREATER_THAN_OR_EQUALS || operator == Operator.LESS_THAN_OR_EQUALS;
        // No stored text equals one that cannot be stored, so the next that can takes its place.
        boolean replaced = end.isString() && !Records.isPortable(end.stringValue());
        String sign = (above ? ">" : "<") + ((replaced ? above : inclusive) ? "=" : "");
        if (end.isNull()) {
            return Sql.of("false");
        }
        Sql scanned = atAnyValue(
                key,
                value -> end.isString()
                        ? value.string().add(" COLLATE \"C\" " + sign + " ?::text", Jsonb.atOrAfter(end.stringValue()))
                        : value.number(key.type()).add(" " + sign + " ?::numeric", Jsonb.numeric(end.decimalValue())));
        if (key.isMultiple() || !indexes.has(key)) {
            return scanned;
        }
        KeyColumns columns = new KeyColumns(key);
        List<Sql> index = columns.columns(true);
        if (columns.isReversed()) {
            String reversed = (above ? "<" : ">") + (inclusive ? "=" : "");
            Sql found = OrderSql.compare(index, reversed, columns.values(end, true));
            return above ? found : both(found, OrderSql.compare(index, "<", List.of(Sql.of("'NaN'"))));
        }
        boolean exact = key.type() == Key.Type.TEXT && columns.isWholeInIndex(end);
        Sql found = OrderSql.compare(index, exact ? sign : sign.charAt(0) + "=", columns.values(end, true));
        Sql ofKind = key.type() == Key.Type.TEXT
                ? OrderSql.compare(index, ">", List.of(Sql.of("''")))
                : OrderSql.compare(index.subList(0, 1), "=", List.of(Sql.of("?::int", JsonOrder.rank(end))));
        found = exact && above ? found : both(found, ofKind);
        return exact ? found : both(found, scanned);
    }

    /** The pattern spells out every case of each letter, so the database's locale plays no part. */
    private static Sql search(ValueSql value, JsonNode part) {
        if (!Records.isPortable(part.stringValue())) {
            return Sql.of("false");
        }
        String pattern = part.stringValue()
                .codePoints()
                .mapToObj(c -> Cases.formsOf(c).stream()
                        .map(form -> String.format(Locale.ROOT, "\\U%08x", form))
                        .collect(Collectors.joining("", "[", "]")))
                .collect(Collectors.joining());
        return Sql.fill(
                "{string} COLLATE \"C\" ~ {pattern}",
                Map.of("string", value.string(), "pattern", Sql.of("?::text", pattern)));
    }

    /** An array as one parameter. */
    private static Object array(List<String> texts) {
        return texts.toArray(String[]::new);
    }
}
