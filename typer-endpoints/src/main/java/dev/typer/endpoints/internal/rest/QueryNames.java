package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Texts;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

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
    public QueryNames withPaging(String offsetName, String limitName, boolean end) {
        return new QueryNames(offsetName, limitName, end, sort, order);
    }

    public QueryNames withSort(String sortName, @Nullable String orderName) {
        return new QueryNames(offset, limit, limitIsEnd, sortName, orderName);
    }

    List<String> filters(Query query) {
        List<String> pairs = new ArrayList<>();
        query.filters().forEach((attribute, value) -> {
            if (Arrays.asList(offset, limit, sort, order).contains(attribute)) {
                throw new IllegalArgumentException("Cannot filter by " + Texts.quote(attribute)
                        + ": the server would take it for the paging or sort parameter of that name");
            }
            pairs.add(Address.pair(attribute, value.isString() ? value.asString() : value.toString()));
        });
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
