package dev.typer.internal.record;

import dev.typer.io.Comparison;
import dev.typer.io.Condition;
import dev.typer.io.Key;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Takes queries apart and puts them together. */
public final class Conditions {
    private Conditions() {}

    /** A query's filters and conditions, all as conditions. */
    public static List<Condition> of(Query query) {
        List<Condition> all = new ArrayList<>();
        query.filters().forEach((name, value) -> all.add(equality(Key.of(name), value)));
        all.addAll(query.conditions());
        return all;
    }

    public static Comparison equality(Key key, JsonNode value) {
        return new Comparison(key, Comparison.Operator.IN, List.of(value));
    }

    /** The name of a comparison in the query string of a {@code ModelController}. */
    public static String parameterOf(Comparison comparison) {
        return comparison.key().name()
                + switch (comparison.operator()) {
                    case IN -> "";
                    case NOT_IN -> "_ne";
                    case GREATER_THAN -> "_gt";
                    case GREATER_THAN_OR_EQUALS -> "_gte";
                    case LESS_THAN -> "_lt";
                    case LESS_THAN_OR_EQUALS -> "_lte";
                    case CONTAINS_IGNORING_CASE -> "_like";
                };
    }

    /** The keys that conditions look at, at any depth. */
    public static Stream<Key> keysOf(List<Condition> conditions) {
        return comparisonsOf(conditions).map(Comparison::key);
    }

    public static Stream<Comparison> comparisonsOf(List<Condition> conditions) {
        return conditions.stream()
                .flatMap(condition -> condition instanceof Comparison comparison
                        ? Stream.of(comparison)
                        : ((Condition.AnyOf) condition).alternatives().stream().flatMap(Conditions::comparisonsOf));
    }

    /** Whether every endpoint can sort by a key, because it is a top-level attribute whose order is that of its JSON. */
    static boolean isPlain(Key key) {
        return key.path().size() == 1 && key.type() != Key.Type.TIME && key.type() != Key.Type.DURATION;
    }

    /** A query with only the parameters of the given one. */
    public static Query parametersOf(Query query) {
        Query result = Query.all();
        for (Map.Entry<String, String> parameter : query.parameters().entrySet()) {
            result = result.parameter(parameter.getKey(), parameter.getValue());
        }
        return result;
    }

    /** A query with only the parameters and equality filters of the given one. */
    static Query filtersOf(Query query) {
        Query result = parametersOf(query);
        for (Map.Entry<String, JsonNode> filter : query.filters().entrySet()) {
            result = result.where(filter.getKey(), filter.getValue());
        }
        return result;
    }

    /** The query with no sort, window or cursor. */
    public static Query selectionOf(Query query) {
        Query result = filtersOf(query);
        for (Condition condition : query.conditions()) {
            result = result.and(condition);
        }
        return result;
    }

    /** Adds the sort keys of {@code source}. */
    public static Query sortedAs(Query query, Query source) {
        Query result = query;
        for (int i = 0; i < source.orders().size(); i++) {
            result = result.sortBy(
                    source.sortKeys().get(i), source.orders().get(i).descending());
        }
        return result;
    }

    /** Takes the offset, limit and cursor of {@code source}. */
    public static Query windowedAs(Query query, Query source) {
        Query result = query.offset(source.offset()).limit(source.limit(), source.byteLimit());
        return source.cursor() == null ? result : result.after(source.cursor());
    }
}
