package dev.typer.endpoints.internal.rest;

import dev.typer.endpoints.internal.rest.ProvenParameters.Use;
import dev.typer.internal.record.Conditions;
import dev.typer.internal.record.PageBuilder;
import dev.typer.internal.record.SortOrder;
import dev.typer.internal.text.JsonOrder;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Checks that a server has applied a query's filters and sort, since most servers ignore a parameter that they do not know. A
 * server may compare by its own rules, so only what no such rule explains is a fault.
 */
final class AnswerCheck {
    /** How many records are looked at if the window is too small to tell. */
    private static final int SAMPLE = 100;

    /** Another order of text, enums or nulls explains a few steps backwards in a long list. */
    private static final int EXPLICABLE_STEPS_BACK = 5;

    private static final Pattern LOOKS_UNLIKE_TEXT = Pattern.compile("true|false|[-+]?[0-9.]+(?:[eE][-+]?[0-9]+)?");

    private final Settings settings;
    private final Query query;
    private final IOContext context;
    private final Page page;
    private @Nullable Page sample;

    AnswerCheck(Settings settings, Query query, IOContext context, Page page) {
        this.settings = settings;
        this.query = query;
        this.context = context;
        this.page = page;
    }

    void run() {
        if (settings.serverFilters == null) {
            query.filters().keySet().forEach(this::checkFilter);
        }
        if (settings.serverSorts == null && !query.orders().isEmpty()) {
            checkSort();
        }
    }

    private void checkFilter(String name) {
        requireMatches(name, page);
        if (page.total() == 0) {
            checkNoMatch(name);
        }
        // The records outside the window count towards the offset and the total.
        if (isWhole(page)
                || !(page.records().isEmpty() || shows(name, page))
                || settings.proven.has(Use.FILTER, name)) {
            return;
        }
        if (page.total() >= 0 && totalWithout(name) > page.total()) {
            settings.proven.add(Use.FILTER, name);
        } else {
            requireMatches(name, sample());
        }
    }

    /** In a URL, text such as "1984" looks like a number. json-server 1 takes it for one, and then finds nothing. */
    private void checkNoMatch(String name) {
        JsonNode wanted = Objects.requireNonNull(query.filters().get(name));
        if (!wanted.isString()
                || !LOOKS_UNLIKE_TEXT.matcher(wanted.stringValue()).matches()) {
            return;
        }
        try {
            if (list(without(name).limit(SAMPLE)).records().stream().anyMatch(query::matches)
                    && list(query).total() == 0) {
                throw new EndpointException("The list at " + settings.url + " lacks records that match the filter on "
                        + Texts.quote(name) + ". Set serverFilters without that attribute, and the client applies it");
            }
        } catch (RefusedException required) {
            // A server that insists on a filter knows its type.
        }
    }

    private Query without(String filter) {
        Query wider = Conditions.parametersOf(query);
        for (Map.Entry<String, JsonNode> other : query.filters().entrySet()) {
            wider = other.getKey().equals(filter) ? wider : wider.where(other.getKey(), other.getValue());
        }
        return wider;
    }

    private long totalWithout(String filter) {
        try {
            return list(without(filter).limit(1)).total();
        } catch (RefusedException required) {
            // A server that insists on a filter knows it.
            return Long.MAX_VALUE;
        }
    }

    /** A key that no record has may be a parameter of the server's own, or a secret. */
    private void requireMatches(String name, Page listed) {
        JsonNode wanted = Objects.requireNonNull(query.filters().get(name));
        if (shows(name, listed) && listed.records().stream().anyMatch(record -> differs(record.path(name), wanted))) {
            throw new EndpointException("The list at " + settings.url + " has records that do not match the filter on "
                    + Texts.quote(name) + ". Name the attributes that the server filters by with serverFilters, and the"
                    + " client applies the others");
        }
    }

    private static boolean differs(JsonNode value, JsonNode wanted) {
        if (value.isContainer() || wanted.isContainer()) {
            return false;
        } else if (value.isNumber() && wanted.isNumber()) {
            return !Trees.same(value, wanted);
        }
        String text = value.isNull() || value.isMissingNode() ? "" : value.asString();
        String wantedText = wanted.isNull() ? "" : wanted.asString();
        // A server may keep a boolean as a number, or a decimal as text.
        boolean comparable = text.isEmpty() || wantedText.isEmpty() || value.getNodeType() == wanted.getNodeType();
        return comparable ? !text.equalsIgnoreCase(wantedText) : differsAsNumber(text, wantedText);
    }

    private static boolean differsAsNumber(String a, String b) {
        try {
            return Double.parseDouble(a) != Double.parseDouble(b);
        } catch (NumberFormatException otherType) {
            return false;
        }
    }

    private void checkSort() {
        String spelling = String.join("&", settings.sorting.pairs(query.orders()));
        requireNoContradiction(page, spelling);
        if (!shows(query.orders().get(0).attribute(), page)
                || settings.proven.has(Use.SORT, spelling)
                || (isWhole(page) && stepsBack(page) == 0)) {
            return;
        }
        Query unsorted = Conditions.selectionOf(query);
        Page checked = page;
        boolean hasEffect = !isSameList(page, list(Conditions.windowedAs(unsorted, query)));
        if (!hasEffect && !isWhole(page)) {
            checked = sample();
            hasEffect = stepsBack(checked) > 0 && !isSameList(checked, list(unsorted.limit(SAMPLE)));
        }
        if (hasEffect) {
            if (!isWhole(page) && page.records().size() <= EXPLICABLE_STEPS_BACK + 1) {
                requireNoContradiction(sample(), spelling);
            }
            settings.proven.add(Use.SORT, spelling);
        } else if (isWhole(checked)
                ? stepsBack(checked) > 0 && !isMirroredWhenReversed(checked)
                : Math.max(stepsBack(checked), stepsBack(page)) > EXPLICABLE_STEPS_BACK) {
            throw unsorted(spelling);
        }
    }

    private EndpointException unsorted(String spelling) {
        return new EndpointException("The list at " + settings.url + " is not sorted by " + Texts.quote(spelling)
                + ". Give the server's spelling with sortParameter, sortParameters or repeatedSortParameter, or name"
                + " the attributes that it sorts by with serverSorts, and the client sorts by the others");
    }

    /**
     * A server may sort, but the other way round, or by the first key alone. Every server orders numbers alike, so there only
     * a rare step back is put down to a write between two pages. Text has to run backwards from start to end.
     */
    private void requireNoContradiction(Page listed, String spelling) {
        List<List<JsonNode>> values = sortValues(listed);
        for (int key = 0; key < query.orders().size(); key++) {
            int steps = 0;
            int back = 0;
            boolean isText = false;
            for (int i = 1; i < values.size(); i++) {
                JsonNode a = values.get(i - 1).get(key);
                JsonNode b = values.get(i).get(key);
                int order = agreedOrder(a, b);
                if (order != 0
                        && values.get(i - 1)
                                .subList(0, key)
                                .equals(values.get(i).subList(0, key))) {
                    steps++;
                    back += (order > 0) == query.orders().get(key).descending() ? 0 : 1;
                    isText |= a.isString();
                }
            }
            if (isText ? back == steps && back > EXPLICABLE_STEPS_BACK && key == 0 : back > 0 && 4 * back >= steps) {
                throw unsorted(spelling);
            }
        }
    }

    /** 0 if servers may differ on it. */
    private static int agreedOrder(JsonNode a, JsonNode b) {
        if (a.isString() && b.isString()) {
            return a.stringValue().compareToIgnoreCase(b.stringValue());
        }
        return a.isNumber() && b.isNumber() ? JsonOrder.compare(a, b) : 0;
    }

    /** The order of creation may happen to be the one that the server's own rules give. */
    private boolean isMirroredWhenReversed(Page sorted) {
        Query reversed = Conditions.selectionOf(query);
        for (int i = 0; i < query.orders().size(); i++) {
            reversed = reversed.sortBy(
                    query.sortKeys().get(i), !query.orders().get(i).descending());
        }
        List<List<JsonNode>> mirrored = new ArrayList<>(sortValues(list(reversed)));
        Collections.reverse(mirrored);
        return mirrored.equals(sortValues(sorted));
    }

    private long stepsBack(Page listed) {
        SortOrder order = new SortOrder(query);
        List<List<JsonNode>> values = sortValues(listed);
        return IntStream.range(1, values.size())
                .filter(i -> order.compare(values.get(i - 1), values.get(i)) > 0)
                .count();
    }

    private List<List<JsonNode>> sortValues(Page listed) {
        return listed.records().stream().map(new SortOrder(query)::valuesOf).toList();
    }

    private boolean isSameList(Page a, Page b) {
        return IntStream.range(0, Math.min(a.records().size(), b.records().size()))
                .allMatch(i -> Listing.identity(a.records().get(i), context)
                        .equals(Listing.identity(b.records().get(i), context)));
    }

    private static boolean shows(String attribute, Page listed) {
        return listed.records().stream().anyMatch(record -> record.has(attribute));
    }

    private static boolean isWhole(Page listed) {
        return listed.total() == PageBuilder.span(listed);
    }

    /** The query's first records, which are read once for all checks. */
    private Page sample() {
        sample = sample == null ? list(query.offset(0).limit(SAMPLE)) : sample;
        return sample;
    }

    private Page list(Query other) {
        return Listing.unchecked(settings, other, context);
    }
}
