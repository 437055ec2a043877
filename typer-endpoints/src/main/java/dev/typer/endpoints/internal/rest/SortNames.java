package dev.typer.endpoints.internal.rest;

import dev.typer.internal.text.Texts;
import dev.typer.io.Query;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * How a server spells a sort.
 *
 * @param directions the parameter that lists {@code asc} and {@code desc}, in the style that has one
 */
public record SortNames(Style style, String keys, @Nullable String directions) {
    public enum Style {
        /** {@code sort=name,-age} */
        SIGNED,
        /** {@code _sort=name,age&_order=asc,desc} */
        PAIRED,
        /** {@code sort=name,asc&sort=age,desc} */
        REPEATED
    }

    List<String> pairs(List<Query.Order> orders) {
        if (orders.isEmpty()) {
            return List.of();
        } else if (style == Style.REPEATED) {
            return orders.stream()
                    .map(order -> Percent.component(keys) + "=" + key(order) + "," + direction(order))
                    .toList();
        }
        String listedKeys = list(keys, orders, this::key);
        return directions == null
                ? List.of(listedKeys)
                : List.of(listedKeys, list(directions, orders, SortNames::direction));
    }

    private String key(Query.Order order) {
        String attribute = order.attribute();
        boolean signed = style == Style.SIGNED;
        if (attribute.contains(",") || (signed && attribute.startsWith("-"))) {
            throw new IllegalArgumentException("Cannot sort by " + Texts.quote(attribute)
                    + ": in a URL a comma separates sort keys, and a leading minus sign reverses one");
        }
        return (signed && order.descending() ? "-" : "") + Percent.component(attribute);
    }

    private static String direction(Query.Order order) {
        return order.descending() ? "desc" : "asc";
    }

    private static String list(String name, List<Query.Order> orders, Function<Query.Order, String> item) {
        return Percent.component(name) + "=" + orders.stream().map(item).collect(Collectors.joining(","));
    }
}
