package dev.typer.io;

import dev.typer.internal.text.Trees;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Which records to list. Immutable. Attributes are top-level, and go by their JSON names. */
public final class Query {
    private static final Query ALL = new Query(Map.of(), List.of(), 0, Integer.MAX_VALUE, Long.MAX_VALUE, Map.of());

    private final Map<String, JsonNode> filters;
    private final List<Order> orders;
    private final long offset;
    private final int limit;
    private final long byteLimit;
    private final Map<String, String> parameters;

    /** One key of a sort. Null and absent values come first when ascending; ties keep creation order. */
    public record Order(String attribute, boolean descending) {}

    private Query(
            Map<String, JsonNode> filters,
            List<Order> orders,
            long offset,
            int limit,
            long byteLimit,
            Map<String, String> parameters) {
        if (offset < 0 || limit < 0) {
            throw new IllegalArgumentException("Offset and limit must not be negative: " + offset + ", " + limit);
        }
        this.filters = filters;
        this.orders = orders;
        this.offset = offset;
        this.limit = limit;
        this.byteLimit = byteLimit;
        this.parameters = parameters;
    }

    /** Every record, in creation order. */
    public static Query all() {
        return ALL;
    }

    /**
     * Keeps the records whose attribute equals {@code value}, as JSON; numbers compare by value, and null also matches
     * an absent attribute. A model stands for its id.
     */
    public Query where(String attribute, @Nullable Object value) {
        return new Query(plus(filters, attribute, Trees.plain(value)), orders, offset, limit, byteLimit, parameters);
    }

    /** Adds an ascending sort key. */
    public Query sortBy(String attribute) {
        return sorted(new Order(attribute, false));
    }

    /** Adds a descending sort key. */
    public Query sortByDescending(String attribute) {
        return sorted(new Order(attribute, true));
    }

    /** Skips that many records. */
    public Query offset(long count) {
        return new Query(filters, orders, count, limit, byteLimit, parameters);
    }

    /** How many records are skipped. */
    public long offset() {
        return offset;
    }

    /** Gives at most that many records, whatever their size. */
    public Query limit(int count) {
        return limit(count, Long.MAX_VALUE);
    }

    /**
     * Gives at most that many records, and lets the endpoint stop earlier: once they would take about that many bytes of
     * memory, or when memory is short. The page still covers at least one record, and the next page starts after its
     * {@linkplain Page#records() records} and its {@linkplain Page#unreadable() unreadable ones}. An endpoint may ignore
     * the bytes.
     *
     * @throws IllegalArgumentException if {@code count} is negative or {@code bytes} is not positive
     * @since 0.2.0
     */
    public Query limit(int count, long bytes) {
        if (bytes < 1) {
            throw new IllegalArgumentException("A limit in bytes must be at least 1, but is " + bytes);
        }
        return new Query(filters, orders, offset, count, bytes, parameters);
    }

    /**
     * The bytes of {@link #limit(int, long)}; {@link Long#MAX_VALUE} if the page must not end early.
     *
     * @since 0.2.0
     */
    public long byteLimit() {
        return byteLimit;
    }

    /** The most records to give; {@link Integer#MAX_VALUE} for no limit. */
    public int limit() {
        return limit;
    }

    /** Adds a parameter for a REST endpoint's URL template or query string. Other endpoints ignore it. */
    public Query parameter(String name, Object value) {
        return new Query(filters, orders, offset, limit, byteLimit, plus(parameters, name, value.toString()));
    }

    /** The equality filters, all of which must hold. Do not change the values. */
    public Map<String, JsonNode> filters() {
        return filters;
    }

    /** The sort keys, most significant first. */
    public List<Order> orders() {
        return orders;
    }

    /** The extra parameters. */
    public Map<String, String> parameters() {
        return parameters;
    }

    /** Whether a record passes the filters. */
    public boolean matches(JsonNode record) {
        return filters.entrySet().stream().allMatch(filter -> {
            JsonNode value = record.get(filter.getKey());
            return value == null ? filter.getValue().isNull() : Trees.same(value, filter.getValue());
        });
    }

    private Query sorted(Order order) {
        List<Order> more = Stream.concat(orders.stream(), Stream.of(order)).toList();
        return new Query(filters, more, offset, limit, byteLimit, parameters);
    }

    private static <V> Map<String, V> plus(Map<String, V> map, String key, V value) {
        Map<String, V> copy = new LinkedHashMap<>(map);
        copy.put(key, value);
        return Collections.unmodifiableMap(copy);
    }

    private List<Object> parts() {
        return List.of(filters, orders, offset, limit, byteLimit, parameters);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Query query && parts().equals(query.parts());
    }

    @Override
    public int hashCode() {
        return parts().hashCode();
    }

    @Override
    public String toString() {
        return "Query[filters=" + filters + ", orders=" + orders + ", offset=" + offset
                + (limit == Integer.MAX_VALUE ? "" : ", limit=" + limit)
                + (byteLimit == Long.MAX_VALUE ? "" : ", byteLimit=" + byteLimit) + ", parameters="
                + parameters.keySet() + "]";
    }
}
