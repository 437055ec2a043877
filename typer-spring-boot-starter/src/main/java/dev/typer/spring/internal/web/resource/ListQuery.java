package dev.typer.spring.internal.web.resource;

import dev.typer.Settings;
import dev.typer.internal.record.FilterValues;
import dev.typer.internal.record.QueryKeys;
import dev.typer.internal.text.Spelling;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.Query;
import dev.typer.schema.ModelType;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A query string, within the caller's scope. */
final class ListQuery {

    static final String SORT = "sort";
    static final String OFFSET = "offset";
    static final String LIMIT = "limit";

    private final ModelType<?> type;
    private final Settings settings;
    private final Set<String> keys;
    private final List<Query.Order> orders = new ArrayList<>();
    private Query filters = Query.all();
    private long offset;
    private int limit;
    private boolean possible = true;

    private ListQuery(ModelType<?> type, Settings settings) {
        this.type = type;
        this.settings = settings;
        keys = QueryKeys.names(type, settings);
        limit = settings.limits().maxPageSize();
    }

    static ListQuery parse(Caller<?> caller, ModelType<?> type, Settings settings) {
        ListQuery query = new ListQuery(type, settings);
        caller.request().getParameterMap().forEach((name, values) -> {
            if (!caller.ownParameters().contains(name)) {
                query.take(name, values);
            }
        });
        query.narrow(caller.scope());
        return query;
    }

    private void take(String name, String[] values) {
        if (name.equals(SORT)) {
            Arrays.stream(values)
                    .flatMap(value -> Arrays.stream(value.split(",")))
                    .forEach(this::sortBy);
        } else if (values.length > 1) {
            throw Problems.badQuery(name, "is repeated; give it once");
        } else if (name.equals(OFFSET)) {
            offset = count(name, values[0]);
        } else if (name.equals(LIMIT)) {
            limit = (int) Math.min(limit, count(name, values[0]));
        } else if (keys.contains(name)) {
            filters = filters.where(name, filterValue(name, values[0]));
        } else {
            List<String> known =
                    Stream.concat(keys.stream(), Stream.of(SORT, OFFSET, LIMIT)).toList();
            throw Problems.badQuery(name, "is no attribute to filter by" + advice(name, known));
        }
    }

    private JsonNode filterValue(String key, String text) {
        try {
            return FilterValues.cast(type, settings, key, text);
        } catch (IllegalArgumentException unreadable) {
            throw Problems.badQuery(key, "cannot be read: " + unreadable.getMessage());
        }
    }

    private void sortBy(String term) {
        String signed = term.strip();
        String key = signed.startsWith("-") || signed.startsWith("+") ? signed.substring(1) : signed;
        if (!signed.isEmpty() && !keys.contains(key)) {
            throw Problems.badQuery(
                    SORT, "names " + Texts.quote(key) + ", which is no attribute to sort by" + sortAdvice(key));
        } else if (!signed.isEmpty()
                && orders.stream().noneMatch(order -> order.attribute().equals(key))) {
            orders.add(new Query.Order(key, signed.startsWith("-")));
        }
    }

    /** Spring Data's clients write the direction as a word after the key. */
    private String sortAdvice(String key) {
        boolean descending = key.equalsIgnoreCase("desc");
        if (orders.isEmpty() || !(descending || key.equalsIgnoreCase("asc"))) {
            return advice(key, keys);
        }
        String previous = orders.get(orders.size() - 1).attribute();
        return "; did you mean " + Texts.quote((descending ? "-" : "") + previous) + "?";
    }

    private static String advice(String given, Collection<String> known) {
        String suggestion = Spelling.suggest(given, known);
        return suggestion.isEmpty() ? "; use one of " + String.join(", ", known) : suggestion;
    }

    private static long count(String name, String text) {
        if (!text.matches("[0-9]{1,18}")) {
            throw Problems.badQuery(name, "must be a whole number from 0, but is " + Texts.quote(text));
        }
        return Long.parseLong(text);
    }

    private void narrow(Query scope) {
        scope.filters().forEach((key, value) -> {
            JsonNode asked = filters.filters().get(key);
            possible &= asked == null || Trees.same(asked, value);
            filters = filters.where(key, value);
        });
        scope.parameters().forEach((name, value) -> filters = filters.parameter(name, value));
        if (orders.isEmpty()) {
            orders.addAll(scope.orders());
        }
    }

    /** False if a filter contradicts the scope, so that no record can match. */
    boolean isPossible() {
        return possible;
    }

    Query filters() {
        return filters;
    }

    Query query() {
        Query query = filters.offset(offset).limit(limit);
        for (Query.Order order : orders) {
            query = order.descending() ? query.sortByDescending(order.attribute()) : query.sortBy(order.attribute());
        }
        return query;
    }
}
