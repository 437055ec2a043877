package dev.typer.endpoints.internal.postgres;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.endpoints.internal.storage.Places;
import dev.typer.endpoints.internal.storage.Places.Place;
import dev.typer.endpoints.internal.storage.Records;
import dev.typer.endpoints.internal.storage.ShortValue;
import dev.typer.endpoints.internal.storage.StoredText;
import dev.typer.internal.record.Cursors;
import dev.typer.internal.record.PageBuilder;
import dev.typer.internal.record.SortOrder;
import dev.typer.internal.text.Allowance;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** One list call. It asks for a little text first, and again for more if it needs and gets room for more. */
final class TableList {
    private static final int GROWTH = 8;

    private final Table table;
    private final Query query;
    private final ListSql sql;
    private final Limits limits;
    private final Statements statements;

    interface Statements {
        <T> List<T> rows(Sql sql, Sql.Row<T> reader);
    }

    /** A row of {@link ListSql#page}. */
    private record Row(int place, long position, long listed, long total, Document document) {}

    TableList(Table table, Query query, ListSql sql, Limits limits, Statements statements) {
        this.table = table;
        this.query = query;
        this.sql = sql;
        this.limits = limits;
        this.statements = statements;
    }

    List<JsonNode> distinct(Key key) {
        return statements.rows(sql.distinct(key), row -> JsonText.parse(row.getString(1), limits));
    }

    Page page() {
        Place start = Places.of(query, this::sortValues);
        Cursors.require(start == null || start.values() != null);
        // With no request to share memory with, a second statement would gain nothing.
        long bytes = Math.min(query.byteLimit(), Allowance.isLimited() ? Document.USUAL_BYTES : Long.MAX_VALUE);
        while (true) {
            List<Row> rows = statements.rows(sql.page(start, bytes), this::rowOf);
            rows.sort(Comparator.comparingInt(Row::place));
            Row head = rows.remove(0);
            List<Document> documents = rows.stream().map(Row::document).toList();
            long more = documents.stream().anyMatch(TableList::isCut) ? moreRoom(documents, bytes) : 0;
            Page page = more == 0 ? page(head, rows) : null;
            if (page != null) {
                return page;
            }
            bytes = Math.max(bytes, more);
        }
    }

    private Row rowOf(ResultSet row) throws SQLException {
        return new Row(
                row.getInt("n"),
                row.getLong("position"),
                row.getLong("listed"),
                row.getLong("total"),
                new Document(table, row));
    }

    /** What a record sorts by, without reading the rest of it. Null if there is no such record. */
    private @Nullable List<JsonNode> sortValues(String id) {
        if (query.orders().isEmpty()) {
            return List.of();
        }
        List<List<JsonNode>> found = !Records.isPortable(id)
                ? List.of()
                : statements.rows(sql.sortValues(id), row -> {
                    List<JsonNode> values = new ArrayList<>();
                    for (Key key : query.sortKeys()) {
                        values.add(SortOrder.valueOf(key, parse(id, row.getString(values.size() + 1))));
                    }
                    return values;
                });
        return found.isEmpty() ? null : found.get(0);
    }

    private JsonNode parse(String id, @Nullable String value) {
        try {
            return JsonText.parse(Objects.requireNonNullElse(value, "null"), limits);
        } catch (MalformedJsonException cut) {
            throw new EndpointException(
                    "The record " + Texts.quote(id) + " in " + table
                            + " has a sort value that is too large for this process; sort by another key, or raise -Xmx",
                    cut);
        }
    }

    private static boolean isCut(Document document) {
        return !document.hasText() && !document.isTooLarge();
    }

    /** The bytes to ask for next, or 0 if the page ends with what it has. */
    private long moreRoom(List<Document> documents, long bytes) {
        long needed = documents.stream()
                .filter(each -> !each.isTooLarge())
                .mapToLong(each -> each.size)
                .sum();
        Allowance allowance = Allowance.current();
        if (!PageBuilder.mayEndEarly(query)) {
            long more = Math.max(needed, bytes + Math.min(bytes * (GROWTH - 1), StoredText.LARGEST / 2));
            allowance.requireList(more);
            return more;
        }
        for (long more = Math.min(query.byteLimit(), Math.max(needed, bytes) * GROWTH); more >= needed; more /= 2) {
            if (allowance.tryPage(more)) {
                return more;
            }
        }
        if (documents.stream().anyMatch(Document::hasText)) {
            return 0;
        }
        allowance.requireFirstOfPage(needed);
        return needed;
    }

    /** Null if the page ends with a record that cannot be read, and that record has been deleted since. */
    private @Nullable Page page(Row head, List<Row> rows) {
        PageBuilder page = new PageBuilder(query);
        JsonNode lastRecord = null;
        for (Row row : rows) {
            Document document = row.document();
            try {
                if (isCut(document) || page.isFull() || !page.admits(document.weight(limits))) {
                    break;
                }
                lastRecord = document.take(limits);
                page.add(lastRecord);
            } catch (UnreadableRecordException unreadable) {
                lastRecord = null;
                page.skip(document.id, unreadable);
            }
        }
        Page read = page.build(head.total());
        int span = PageBuilder.span(read);
        if (query.cursor() == null || span == head.listed()) {
            return read;
        }
        Row last = rows.get(span - 1);
        String id = last.document().id;
        List<JsonNode> values = lastRecord == null ? sortValues(id) : new SortOrder(query).valuesOf(lastRecord);
        return values == null
                ? null
                : new Page(
                        read.records(),
                        read.total(),
                        read.unreadable(),
                        Places.cursor(query, values.stream().map(ShortValue::of).toList(), last.position(), id));
    }
}
