package dev.typer.io;

import dev.typer.internal.text.GivenValue;
import dev.typer.internal.text.Trees;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Which records to list, for {@code fetch}, live updates and a controller's {@code scope}. Immutable.
 *
 * <pre>
 * Query.all().where("address.city").is("Oslo").where("age").greaterThan(17).sortBy("name").limit(20)
 * </pre>
 *
 * <p>A query knows no model type. Whatever uses it checks its keys against the type, and converts its values to the form in
 * which they are stored. So a key may be a JSON name, a Java name or a dotted path. {@link dev.typer.ModelQuery} builds
 * the same queries from getters. If you pass a query straight to an {@link IOEndpoint}, its keys and values are plain JSON.
 */
public final class Query {
    private static final Query ALL = new Query();

    private Map<String, JsonNode> filters = Map.of();
    private List<Condition> conditions = List.of();
    private List<Order> orders = List.of();
    private List<Key> sortKeys = List.of();
    private long offset;
    private int limit = Integer.MAX_VALUE;
    private long byteLimit = Long.MAX_VALUE;
    private @Nullable String cursor;
    private Map<String, String> parameters = Map.of();

    /** One key of a sort. Null and absent values come first when ascending; ties keep creation order. */
    public record Order(String attribute, boolean descending) {}

    private Query() {}

    /** Every record, in creation order. */
    public static Query all() {
        return ALL;
    }

    /**
     * Keeps the records whose attribute equals {@code value}; numbers compare by value, and null also matches an absent
     * attribute. A model stands for its id. It replaces an earlier call for the same attribute.
     *
     * <p>Unlike {@link #where(String)}, it lets a key pass that the type does not know, since a server may know it. Such a
     * key goes to the endpoint as it is, and the settings' problem handler is told.
     */
    public Query where(String attribute, @Nullable Object value) {
        return with(copy -> copy.filters = plus(filters, attribute, GivenValue.of(value)));
    }

    /**
     * Starts a condition on an attribute or a dotted path. All conditions must hold. Using the query throws an
     * {@link IllegalArgumentException} if the type has no such key.
     *
     * @since 0.2.0
     */
    public Where<Query> where(String key) {
        return new Where<>(Key.of(key.split("\\.", -1)), this::and);
    }

    /**
     * Adds a condition that is made already.
     *
     * @since 0.2.0
     */
    public Query and(Condition condition) {
        return with(copy -> copy.conditions = plus(conditions, Objects.requireNonNull(condition, "condition")));
    }

    /**
     * Keeps the records that match at least one alternative. Each function gets an empty query, and adds conditions to it:
     * {@code anyOf(it -> it.where("done").is(true), it -> it.where("due").is(null))}.
     *
     * @throws IllegalArgumentException if an alternative sorts, pages or has parameters
     * @since 0.2.0
     */
    @SafeVarargs
    public final Query anyOf(UnaryOperator<Query>... alternatives) {
        List<List<Condition>> groups = new ArrayList<>();
        for (UnaryOperator<Query> alternative : alternatives) {
            Query given = alternative.apply(ALL);
            if (!given.with(rest -> {
                        rest.filters = Map.of();
                        rest.conditions = List.of();
                    })
                    .equals(ALL)) {
                throw new IllegalArgumentException("An alternative of anyOf can only have conditions, but is " + given);
            }
            List<Condition> group = new ArrayList<>(given.conditions);
            given.filters.forEach((attribute, value) ->
                    group.add(new Comparison(Key.of(attribute), Comparison.Operator.IN, List.of(value))));
            groups.add(group);
        }
        return and(new Condition.AnyOf(groups));
    }

    /** Adds an ascending sort key. Where the type has no attribute of that name, {@code "-name"} sorts descending. */
    public Query sortBy(String attribute) {
        return sortBy(Key.of(attribute), false);
    }

    /** Adds a descending sort key. */
    public Query sortByDescending(String attribute) {
        return sortBy(Key.of(attribute), true);
    }

    /**
     * Adds a sort key that is made already.
     *
     * @throws IllegalArgumentException if the key leads through an array
     * @since 0.2.0
     */
    public Query sortBy(Key key, boolean descending) {
        if (key.isMultiple()) {
            throw new IllegalArgumentException("Cannot sort by " + key + ", since a record may have many values there");
        }
        return with(copy -> {
            copy.orders = plus(orders, new Order(key.name(), descending));
            copy.sortKeys = plus(sortKeys, key);
        });
    }

    /** Skips that many records. */
    public Query offset(long count) {
        return with(copy -> copy.offset = count);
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
        return with(copy -> {
            copy.limit = count;
            copy.byteLimit = bytes;
        });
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

    /**
     * Asks for a page by cursor. Such a page has no total, and skips no record when earlier ones are deleted. It may be
     * shorter than the limit; only a missing {@linkplain Page#next() next cursor} says that the list has ended.
     *
     * @param cursor null or empty for the first page, and otherwise the cursor of the page before, with the same sort
     * @since 0.2.0
     */
    public Query after(@Nullable String cursor) {
        return with(copy -> copy.cursor = Objects.requireNonNullElse(cursor, ""));
    }

    /**
     * The cursor of {@link #after}: empty for the first page, and null if the query does not page by cursor.
     *
     * @since 0.2.0
     */
    public @Nullable String cursor() {
        return cursor;
    }

    /** Adds a parameter for a REST endpoint's URL template or query string. Other endpoints ignore it. */
    public Query parameter(String name, Object value) {
        return with(copy -> copy.parameters = plus(parameters, name, value.toString()));
    }

    /** The filters for equality as JSON on top-level attributes, all of which must hold. Do not change the values. */
    public Map<String, JsonNode> filters() {
        return filters;
    }

    /**
     * The conditions that must hold besides the {@link #filters()}. An endpoint gets none unless it
     * {@linkplain IOEndpoint#supports supports} them.
     *
     * @since 0.2.0
     */
    public List<Condition> conditions() {
        return conditions;
    }

    /** The sort keys, most significant first. */
    public List<Order> orders() {
        return orders;
    }

    /**
     * The path and type of each of the {@link #orders()}. Unless an endpoint {@linkplain IOEndpoint#supports supports}
     * more, it gets only top-level attributes whose order is that of their JSON, and so need not look at these.
     *
     * @since 0.2.0
     */
    public List<Key> sortKeys() {
        return sortKeys;
    }

    /** The extra parameters. */
    public Map<String, String> parameters() {
        return parameters;
    }

    /** Whether a record passes the filters and the conditions. */
    public boolean matches(JsonNode record) {
        for (Map.Entry<String, JsonNode> filter : filters.entrySet()) {
            JsonNode value = record.get(filter.getKey());
            if (!(value == null ? filter.getValue().isNull() : Trees.same(value, filter.getValue()))) {
                return false;
            }
        }
        return conditions.stream().allMatch(condition -> condition.matches(record));
    }

    /** Whether the filters, orders and window say it all, as they do for every query that 0.1.0 could make. */
    boolean isPlain() {
        return conditions.isEmpty() && cursor == null && sortKeys.stream().allMatch(Query::isPlain);
    }

    private static boolean isPlain(Key key) {
        return key.path().size() == 1 && key.type() != Key.Type.TIME && key.type() != Key.Type.DURATION;
    }

    private Query with(Consumer<Query> change) {
        Query copy = new Query();
        copy.filters = filters;
        copy.conditions = conditions;
        copy.orders = orders;
        copy.sortKeys = sortKeys;
        copy.offset = offset;
        copy.limit = limit;
        copy.byteLimit = byteLimit;
        copy.cursor = cursor;
        copy.parameters = parameters;
        change.accept(copy);
        if (copy.offset < 0 || copy.limit < 0) {
            throw new IllegalArgumentException(
                    "Offset and limit must not be negative: " + copy.offset + ", " + copy.limit);
        }
        return copy;
    }

    private static <V> Map<String, V> plus(Map<String, V> map, String key, V value) {
        Map<String, V> copy = new LinkedHashMap<>(map);
        copy.put(key, value);
        return Collections.unmodifiableMap(copy);
    }

    private static <T> List<T> plus(List<T> list, T item) {
        return Stream.concat(list.stream(), Stream.of(item)).toList();
    }

    private List<Object> parts() {
        return List.of(
                filters,
                conditions,
                orders,
                // A plain key says no more than its order does.
                sortKeys.stream().filter(key -> !isPlain(key)).toList(),
                offset,
                limit,
                byteLimit,
                Stream.ofNullable(cursor).toList(),
                parameters);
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
        return "Query[filters=" + filters + (conditions.isEmpty() ? "" : ", conditions=" + conditions)
                + ", orders=" + orders + ", offset=" + offset
                + (limit == Integer.MAX_VALUE ? "" : ", limit=" + limit)
                + (byteLimit == Long.MAX_VALUE ? "" : ", byteLimit=" + byteLimit)
                + (cursor == null ? "" : ", after=" + cursor) + ", parameters=" + parameters.keySet() + "]";
    }
}
