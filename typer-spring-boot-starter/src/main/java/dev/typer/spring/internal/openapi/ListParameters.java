package dev.typer.spring.internal.openapi;

import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.record.QueryKey;
import dev.typer.internal.record.QueryKeys;
import dev.typer.spring.internal.web.resource.Parameters;
import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.util.function.Function;

/**
 * Describes the query parameters of a list and of its events.
 *
 * @param values gives the schema of one value at a key
 */
record ListParameters(QueryKeys keys, JsonSchemas json, Function<QueryKey, Schema<?>> values, Sink sink) {
    /** Deeper keys work too, but listing them all would bury the others. */
    private static final int DEEPEST = 3;

    /** Takes one query parameter. A later one replaces an earlier one of the same name. */
    interface Sink {
        void add(String name, Schema<?> schema, String description);
    }

    void filters() {
        control("q", json.of("string"), "Only records that have this text in one of their strings, in any case");
        for (QueryKey key : keys.values().keys()) {
            if (key.path().size() <= DEEPEST && isShown(key)) {
                filtersOf(key);
            }
        }
    }

    private void filtersOf(QueryKey key) {
        boolean inList = key.key().isMultiple();
        String subject = inList ? "Only records with an item that " : "Only records whose value ";
        if (!Parameters.isControl(key.name(), keys)) {
            sink.add(key.name(), json.array(values.apply(key)), subject + "is one of these");
        }
        suffixed(
                key,
                "_ne",
                json.array(values.apply(key)),
                inList ? "Only records with no item among these" : subject + "is none of these");
        if (key.hasRanges()) {
            suffixed(key, "_gt", values.apply(key), subject + "is greater or later");
            suffixed(key, "_gte", values.apply(key), subject + "is at least this");
            suffixed(key, "_lt", values.apply(key), subject + "is less or earlier");
            suffixed(key, "_lte", values.apply(key), subject + "is at most this");
        }
        if (key.valueClass() == String.class) {
            suffixed(key, "_like", json.of("string"), subject + "contains this plain text, in any case");
        }
    }

    private void suffixed(QueryKey key, String suffix, Schema<?> schema, String description) {
        QueryKey namesake = keys.find(key.name() + suffix);
        if (namesake == null || !namesake.isDeclared()) {
            sink.add(key.name() + suffix, schema, description);
        }
    }

    /** Whether no attribute on the way to a key is hidden from the documentation. */
    private boolean isShown(QueryKey key) {
        String name = key.name();
        for (int end = name.length(); end > 0; end = name.lastIndexOf('.', end - 1)) {
            QueryKey above = keys.find(name.substring(0, end));
            AttributeDescription attribute = above == null ? null : TypeDescription.attributeOf(above);
            if (attribute != null && !Annotations.isShown(attribute)) {
                return false;
            }
        }
        return true;
    }

    void paging(int largestPage) {
        control(
                "sort",
                json.of("string"),
                "Attributes, separated by commas. A leading - reverses one, and so does desc after it: -title or title,desc");
        control("offset", from(0), "How many records to skip");
        control("limit", from(0), "The size of the page, at most " + largestPage);
        control(
                Parameters.isControl("after", keys) ? "after" : "_after",
                json.of("string"),
                "Pages by cursor, with no total. Leave it empty for the first page, and then follow the next link");
        control("page", from(0), "The number of the page, from 0, as in Spring Data");
        control("size", from(0), "The same as limit; 20 by default with page");
        control("_start", from(0), "The same as offset");
        control("_end", from(0), "The index after the last record of the page");
        control("_page", from(1), "The number of the page, from 1, as in json-server");
        control("_limit", from(0), "The same as limit; 10 by default with _page");
        control("_sort", json.of("string"), "Attributes, separated by commas");
        control("_order", json.of("string"), "asc or desc for each attribute of _sort, separated by commas");
    }

    private Schema<?> from(int least) {
        return json.of("integer").minimum(BigDecimal.valueOf(least));
    }

    private void control(String name, Schema<?> schema, String description) {
        if (Parameters.isControl(name, keys)) {
            sink.add(name, schema, description);
        }
    }
}
