package dev.typer.endpoints.internal.rest;

import dev.typer.internal.record.Conditions;
import dev.typer.internal.text.Texts;
import dev.typer.io.Comparison;
import dev.typer.io.Comparison.Operator;
import dev.typer.io.Condition;
import dev.typer.io.Key;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * How a server spells a query.
 *
 * @param limitIsEnd whether {@code limit} names the index after the last record, instead of a count
 * @param order the parameter that lists {@code asc} and {@code desc}; null if a minus sign marks a descending key
 */
public record QueryNames(
        String offset,
        String limit,
        boolean limitIsEnd,
        String sort,
        @Nullable String order) {
    /** With the rest of a URL, this stays inside the 8 KB that servers commonly allow. */
    private static final int LONGEST_FILTERS = 4_000;

    static final String CURSOR = "_after";

    public QueryNames withPaging(String offsetName, String limitName, boolean end) {
        return new QueryNames(offsetName, limitName, end, sort, order);
    }

    public QueryNames withSort(String sortName, @Nullable String orderName) {
        return new QueryNames(offset, limit, limitIsEnd, sortName, orderName);
    }

    /** Whether a {@code ModelController} would understand all the conditions of a query. */
    public boolean canSpell(Query query) {
        // The server takes the values of one parameter as alternatives, so each name can stand for only one condition.
        Set<String> names = new HashSet<>(query.filters().keySet());
        int length = 0;
        for (Condition condition : query.conditions()) {
            if (!(condition instanceof Comparison comparison)
                    || !hasPlainValues(comparison)
                    || isReserved(nameOf(comparison))
                    || !names.add(nameOf(comparison))) {
                return false;
            }
            length += pairs(comparison).mapToInt(pair -> pair.length() + 1).sum();
        }
        return length <= LONGEST_FILTERS;
    }

    /** Whether the server reads each value back as it is from bare text. */
    private static boolean hasPlainValues(Comparison comparison) {
        Key key = comparison.key();
        boolean search = comparison.operator() == Operator.CONTAINS_IGNORING_CASE;
        // Nothing but its looks tells the server whether an untyped value is text, or whether a key is a list.
        boolean untyped = key.type() == Key.Type.ANY;
        return !comparison.values().isEmpty()
                && !(untyped && key.isMultiple())
                && comparison.values().stream()
                        .allMatch(value -> value.isString()
                                ? Texts.isWellFormed(value.stringValue())
                                        && (search
                                                || !(untyped
                                                        || value.stringValue().equals("null")))
                                : value.isValueNode() && !(value.isNull() && key.isMultiple()));
    }

    private boolean isReserved(String name) {
        return Arrays.asList(offset, limit, sort, order).contains(name);
    }

    private static String nameOf(Comparison comparison) {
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

    private static Stream<String> pairs(Comparison comparison) {
        return comparison.values().stream().map(value -> pair(nameOf(comparison), value));
    }

    private static String pair(String name, JsonNode value) {
        return Address.pair(name, value.isString() ? value.asString() : value.toString());
    }

    List<String> filters(Query query) {
        List<String> pairs = new ArrayList<>();
        query.filters().forEach((attribute, value) -> {
            if (isReserved(attribute)) {
                throw new IllegalArgumentException("Cannot filter by " + Texts.quote(attribute)
                        + ": the server would take it for the paging or sort parameter of that name");
            }
            pairs.add(pair(attribute, value));
        });
        Conditions.comparisonsOf(query.conditions()).flatMap(QueryNames::pairs).forEach(pairs::add);
        return pairs;
    }

    /** The query string of one page; a {@code count} of {@link Integer#MAX_VALUE} asks for all. */
    List<String> page(Query query, long start, int count) {
        List<String> pairs = filters(query);
        if (!query.orders().isEmpty()) {
            pairs.add(list(sort, query, this::sortKey));
            if (order != null) {
                pairs.add(list(order, query, key -> key.descending() ? "desc" : "asc"));
            }
        }
        if (start > 0 || (limitIsEnd && count != Integer.MAX_VALUE)) {
            pairs.add(Address.pair(offset, Long.toString(start)));
        }
        if (count != Integer.MAX_VALUE) {
            long end = start + Math.min(count, Long.MAX_VALUE - start);
            pairs.add(Address.pair(limit, Long.toString(limitIsEnd ? end : count)));
        }
        return pairs;
    }

    private String sortKey(Query.Order key) {
        String attribute = key.attribute();
        boolean signed = order == null;
        if (attribute.contains(",") || (signed && attribute.startsWith("-"))) {
            throw new IllegalArgumentException("Cannot sort by " + Texts.quote(attribute)
                    + ": in a URL a comma separates sort keys, and a leading minus sign reverses one");
        }
        return (signed && key.descending() ? "-" : "") + Percent.component(attribute);
    }

    private static String list(String name, Query query, Function<Query.Order, String> item) {
        return Percent.component(name) + "=" + query.orders().stream().map(item).collect(Collectors.joining(","));
    }
}
