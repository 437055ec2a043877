package dev.typer.endpoints.internal.postgres;

import dev.typer.Limits;
import dev.typer.endpoints.internal.storage.PageBuilder;
import dev.typer.endpoints.internal.storage.StoredText;
import dev.typer.internal.text.Allowance;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** One list call. It asks for a little text first, and again for more if it needs and gets room for more. */
final class TableList {
    private static final int GROWTH = 8;

    private final Table table;
    private final Query query;
    private final Limits limits;
    private final Function<Sql, List<Row>> statements;

    /** A row of {@link ListSql}. */
    record Row(int place, long total, Document document) {
        static Row of(Table table, ResultSet row) throws SQLException {
            return new Row(row.getInt("n"), row.getLong("total"), new Document(table, row));
        }
    }

    TableList(Table table, Query query, Limits limits, Function<Sql, List<Row>> statements) {
        this.table = table;
        this.query = query;
        this.limits = limits;
        this.statements = statements;
    }

    Page answer() {
        // With no request to share memory with, a second statement would gain nothing.
        long bytes = Math.min(query.byteLimit(), Allowance.isLimited() ? Document.USUAL_BYTES : Long.MAX_VALUE);
        while (true) {
            List<Row> rows = statements.apply(ListSql.of(table, query, bytes));
            rows.sort(Comparator.comparingInt(Row::place));
            long total = rows.remove(0).total();
            List<Document> documents = rows.stream().map(Row::document).toList();
            long more = documents.stream().anyMatch(TableList::isCut) ? moreRoom(documents, bytes) : 0;
            if (more == 0) {
                return page(documents, total);
            }
            bytes = more;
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

    private Page page(List<Document> documents, long total) {
        PageBuilder page = new PageBuilder(query);
        for (Document document : documents) {
            try {
                if (isCut(document) || page.isFull() || !page.admits(document.weight(limits))) {
                    break;
                }
                page.add(document.take(limits));
            } catch (UnreadableRecordException unreadable) {
                page.skip(document.id, unreadable);
            }
        }
        return page.build(total);
    }
}
