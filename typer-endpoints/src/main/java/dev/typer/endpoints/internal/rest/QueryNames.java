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
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** How a server spells the filters and conditions of a query, beside its parameters for paging and sorting. */
public record QueryNames(PagingNames paging, SortNames sorting) {
    /** With the rest of a URL, this stays inside the 8 KB that servers commonly allow. */
    private static final int LONGEST_FILTERS = 4_000;

    static final String CURSOR = "_after";

    /** Whether a {@code ModelController} would understand all the conditions of a query. */
    public boolean canSpell(Query query) {
        // The server takes the values of one parameter as alternatives, so each name can stand for only one condition.
        Set<String> names = new HashSet<>(query.filters().keySet());
        int length = 0;
        for (Condition condition : query.conditions()) {
            if (!(condition instanceof Comparison comparison)
                    || !hasPlainValues(comparison)
                    || isReserved(Conditions.parameterOf(comparison))
                    || !names.add(Conditions.parameterOf(comparison))) {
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

    boolean isReserved(String name) {
        return Arrays.asList(paging.start(), paging.size(), sorting.keys(), sorting.directions())
                .contains(name);
    }

    private static Stream<String> pairs(Comparison comparison) {
        return comparison.values().stream().map(value -> pair(Conditions.parameterOf(comparison), value));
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
}
