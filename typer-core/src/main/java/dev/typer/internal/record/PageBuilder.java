package dev.typer.internal.record;

import dev.typer.internal.text.Allowance;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnreadableRecordException;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Collects a page record by record, as far as its query and the request's {@link Allowance} let it grow. */
public final class PageBuilder {
    private static final System.Logger LOG = System.getLogger("dev.typer.endpoints");

    private final Query query;
    private final Allowance allowance = Allowance.current();
    private final List<JsonNode> records = new ArrayList<>();
    private final List<String> unreadable = new ArrayList<>();
    private long weight;
    private long admitted;
    private boolean ended;

    public PageBuilder(Query query) {
        this.query = query;
    }

    /** Whether the query lets the page end before its limit on records. */
    public static boolean mayEndEarly(Query query) {
        return query.byteLimit() != Long.MAX_VALUE;
    }

    /** How many records a page covers, and so how far on the next page starts. */
    public static int span(Page page) {
        return page.records().size() + page.unreadable().size();
    }

    public boolean isFull() {
        return ended || records.size() + unreadable.size() >= query.limit();
    }

    /**
     * Makes room for the next record, or else ends the page. It may be asked again as the record's weight becomes better
     * known, and may wait as {@link Allowance#requireRecord} does.
     */
    public boolean admits(long recordWeight) {
        admitted = recordWeight;
        long total = weight + recordWeight;
        if (!mayEndEarly(query)) {
            allowance.requireRecord(recordWeight);
            allowance.requireList(total);
        } else if (total > query.byteLimit() || !allowance.tryPage(total)) {
            ended = true;
            if (!records.isEmpty()) {
                return false;
            }
            allowance.requireFirstOfPage(recordWeight);
        }
        return true;
    }

    /** Adds the record that was last admitted. */
    public void add(JsonNode record) {
        records.add(record);
        weight += admitted;
    }

    /** Notes a gap in the page. The id is empty if it is not known. */
    public void skip(String id, UnreadableRecordException cause) {
        LOG.log(Level.WARNING, () -> "A list leaves out a record that cannot be read. " + cause.getMessage());
        skip(id);
    }

    /** Notes a gap that has been logged. */
    public void skip(String id) {
        unreadable.add(id);
    }

    public Page build(long total) {
        return new Page(records, total, unreadable);
    }
}
