package dev.typer.spring.internal.web.resource;

import dev.typer.Limits;
import dev.typer.internal.record.Conditions;
import dev.typer.internal.record.QueryBinder;
import dev.typer.internal.record.QueryKey;
import dev.typer.internal.record.QueryKeys;
import dev.typer.internal.record.StoredRecords;
import dev.typer.internal.text.Spelling;
import dev.typer.io.Comparison.Operator;
import dev.typer.io.Condition;
import dev.typer.io.Query;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A query string, within the caller's scope. Its conditions are added to the scope's, so they can only narrow it. */
final class ListQuery {
    private static final String SEARCH = "q";

    private static final Map<String, Operator> SUFFIXES = Map.of(
            "_ne", Operator.NOT_IN,
            "_gt", Operator.GREATER_THAN,
            "_gte", Operator.GREATER_THAN_OR_EQUALS,
            "_lt", Operator.LESS_THAN,
            "_lte", Operator.LESS_THAN_OR_EQUALS,
            "_like", Operator.CONTAINS_IGNORING_CASE);

    final Window window;

    /** The filters, conditions and parameters alone. */
    final Query selection;

    final Query query;

    private final QueryKeys keys;
    private final QueryBinder binder;

    ListQuery(Caller<?> caller, StoredRecords<?> records, Limits limits) {
        keys = records.keysForClients();
        binder = records.binder();
        Parameters parameters = new Parameters(caller, keys);
        window = new Window(parameters, limits.maxPageSize());
        Sorts sorts = new Sorts(parameters, keys);
        Query narrowed = Conditions.selectionOf(caller.scope());
        String search = parameters.takeOne(SEARCH);
        if (search != null && !search.isEmpty()) {
            narrowed = narrowed.and(reading(SEARCH, () -> binder.search(keys.values(), search)));
        }
        for (Map.Entry<String, List<String>> filter : parameters.left().entrySet()) {
            narrowed = binder.add(narrowed, condition(filter.getKey(), filter.getValue()));
        }
        selection = narrowed;
        query = window.applyTo(sorts.isEmpty() ? sortedAsScope(caller.scope()) : sorts.applyTo(selection, binder));
    }

    /** A cursor holds the values that its record sorts by, so those must be ones that the client may see. */
    private Query sortedAsScope(Query scope) {
        Window.Given cursor = window.cursor;
        if (cursor != null && scope.orders().stream().anyMatch(order -> keys.find(order.attribute()) == null)) {
            throw Problems.badQuery(cursor.name(), "needs a sort parameter on this list");
        }
        return Conditions.sortedAs(selection, scope);
    }

    /** A declared attribute of the whole name wins over a suffix. The key of a map does not, since a map has every key. */
    private Condition condition(String name, List<String> texts) {
        QueryKey whole = keys.find(name);
        String suffix = suffixOf(name);
        QueryKey bare = suffix.isEmpty() || (whole != null && whole.isDeclared())
                ? null
                : keys.find(name.substring(0, name.length() - suffix.length()));
        QueryKey key = bare != null ? bare : whole;
        if (key == null || (!key.items().isValue() && !texts.stream().allMatch("null"::equals))) {
            throw Problems.badQuery(name, "is no attribute to filter by" + advice(name, suffix, key != null));
        }
        Operator operator = bare != null ? SUFFIXES.getOrDefault(suffix, Operator.IN) : Operator.IN;
        return reading(name, () -> binder.parameter(key, operator, texts));
    }

    private static String suffixOf(String name) {
        return SUFFIXES.keySet().stream().filter(name::endsWith).findFirst().orElse("");
    }

    private String advice(String name, String suffix, boolean holdsObjects) {
        String bare = name.substring(0, name.length() - suffix.length());
        if (holdsObjects) {
            return "; name a key below it after a dot, or " + keys.advice("").substring("; ".length());
        }
        String ofKey = keys.advice(bare);
        String ofControl = Spelling.suggest(
                name, Stream.concat(Window.NAMES.stream(), Sorts.NAMES.stream()).toList());
        return ofKey.endsWith("\"?")
                ? ofKey.replaceFirst("\"\\?$", suffix + "\"?")
                : ofControl.isEmpty() ? ofKey : ofControl;
    }

    /** Answers a value that does not fit, or a query that is too large, with status 400. */
    static <T> T reading(String parameter, Supplier<T> binding) {
        try {
            return binding.get();
        } catch (IllegalArgumentException unfit) {
            throw Problems.badQuery(parameter, "cannot be read: " + unfit.getMessage());
        }
    }
}
