package dev.typer.spring.internal.web.resource;

import dev.typer.internal.record.QueryBinder;
import dev.typer.internal.record.QueryKey;
import dev.typer.internal.record.QueryKeys;
import dev.typer.internal.text.Texts;
import dev.typer.io.Query;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The sort that a query string asks for: {@code sort=-a,b}, {@code sort=a,desc} or {@code _sort=a&_order=desc}. */
final class Sorts {
    static final List<String> NAMES = List.of("sort", "_sort", "_order");

    private final QueryKeys keys;
    private final List<Term> terms = new ArrayList<>();

    private record Term(String parameter, QueryKey key, boolean descending) {}

    Sorts(Parameters parameters, QueryKeys keys) {
        this.keys = keys;
        parameters.takeAll("sort").forEach(this::readSort);
        List<String> names = split(parameters.takeAll("_sort"));
        List<String> directions = split(parameters.takeAll("_order"));
        if (!terms.isEmpty() && !names.isEmpty()) {
            throw Problems.badQuery("_sort", "says the same as sort; give only one of them");
        } else if (directions.size() > names.size() && !names.isEmpty()) {
            throw Problems.badQuery("_order", "has more directions than _sort has keys");
        }
        for (int i = 0; i < Math.max(names.size(), directions.size()); i++) {
            String direction = i < directions.size() ? directions.get(i) : "asc";
            if (!isDirection(direction)) {
                throw Problems.badQuery("_order", "must be asc or desc, but is " + Texts.quote(direction));
            } else if (names.isEmpty() && !terms.isEmpty()) {
                throw Problems.badQuery("_order", "goes with _sort, not with sort");
            } else if (!names.isEmpty()) {
                terms.add(term("_sort", names.get(i), direction.equalsIgnoreCase("desc")));
            }
        }
    }

    /** A direction applies to the keys before it, as in Spring Data. */
    private void readSort(String value) {
        List<String> waiting = new ArrayList<>();
        for (String word : split(List.of(value))) {
            if (isDirection(word) && !waiting.isEmpty() && keys.find(word) == null) {
                waiting.forEach(name -> terms.add(term("sort", name, word.equalsIgnoreCase("desc"))));
                waiting.clear();
            } else {
                waiting.add(word);
            }
        }
        waiting.forEach(name -> terms.add(term("sort", name, false)));
    }

    private Term term(String parameter, String signed, boolean descending) {
        boolean hasSign = (signed.startsWith("-") || signed.startsWith("+")) && keys.find(signed) == null;
        String name = hasSign ? signed.substring(1) : signed;
        QueryKey key = keys.find(name);
        if (key == null || !key.isSortable()) {
            String advice = key == null ? keys.advice(name) : ", since it is not a single value with an order";
            throw Problems.badQuery(
                    parameter, "names " + Texts.quote(name) + ", which is no attribute to sort by" + advice);
        }
        return new Term(parameter, key, descending || (hasSign && signed.startsWith("-")));
    }

    private static List<String> split(List<String> values) {
        return values.stream()
                .flatMap(value -> Arrays.stream(value.split(",")))
                .map(String::strip)
                .filter(word -> !word.isEmpty())
                .toList();
    }

    private static boolean isDirection(String word) {
        return word.equalsIgnoreCase("asc") || word.equalsIgnoreCase("desc");
    }

    boolean isEmpty() {
        return terms.isEmpty();
    }

    /** A key that is named again cannot change the order, and is passed over. */
    Query applyTo(Query query, QueryBinder binder) {
        Query sorted = query;
        for (Term term : terms) {
            if (!sorted.sortKeys().contains(term.key.key())) {
                Query before = sorted;
                sorted = ListQuery.reading(term.parameter, () -> {
                    binder.countSortKey();
                    return binder.sort(before, term.key, term.descending);
                });
            }
        }
        return sorted;
    }
}
