package dev.typer.internal.record;

import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Goes through an endpoint's list, one page in memory at a time: by cursor if the query has one, and otherwise by offset.
 *
 * <p>By offset, a deletion between two pages would let a record slip onto the page that is done. So each page starts with a
 * record that was seen already, and if it does not, the walk steps back.
 */
final class RecordWalk implements RecordSource {
    private static final int MOST_STEPS_BACK = 1_000;
    private static final int LARGEST_PAGE = 10_000;

    /** The walk remembers at least this many of the latest ids, and at most twice as many. */
    private static final int REMEMBERED = 500_000;

    private final IOEndpoint endpoint;
    private final Query query;
    private final IOContext context;
    private final Predicate<JsonNode> wanted;
    private final Deque<JsonNode> waiting = new ArrayDeque<>();
    private final List<String> unreadable = new ArrayList<>();

    private IdSet seen = new IdSet();
    private IdSet seenEarlier = new IdSet();
    private long offset;
    private long pageStart;
    private @Nullable String cursor;
    private int pageSize;
    private boolean overlaps;
    private boolean ended;

    /**
     * @param query its offset and cursor say where to start, and its limits how large the first page is
     * @param wanted which of the listed records to give
     */
    RecordWalk(IOEndpoint endpoint, Query query, IOContext context, Predicate<JsonNode> wanted) {
        this.endpoint = endpoint;
        this.query = query;
        this.context = context;
        this.wanted = wanted;
        offset = query.offset();
        cursor = query.cursor();
        pageSize = Math.max(1, query.limit());
    }

    @Override
    public @Nullable JsonNode next() {
        while (true) {
            JsonNode record = waiting.poll();
            if (record != null ? wanted.test(record) : ended) {
                return record;
            } else if (record == null) {
                if (cursor == null) {
                    readByOffset();
                } else {
                    readByCursor();
                }
            }
        }
    }

    /** About where the latest record stands in the endpoint's list, if the walk goes by offset. */
    long position() {
        return pageStart - waiting.size();
    }

    private Page read(Query from) {
        return endpoint.list(from.limit(pageSize, query.byteLimit()), context);
    }

    private void readByCursor() {
        Page page = read(query.after(cursor).offset(offset));
        // In creation order no record comes twice. In any other, a write can move one ahead of the cursor.
        take(page, !query.orders().isEmpty());
        resize(page);
        offset = 0;
        ended = page.next() == null;
        cursor = ended ? cursor : page.next();
    }

    private void readByOffset() {
        Page page = read(query.offset(offset));
        for (int steps = 0; overlaps && offset > query.offset() && !startsWithSeen(page); steps++) {
            if (steps == MOST_STEPS_BACK) {
                throw new UnavailableException("The list of " + endpoint + " changes too fast to be read to its end");
            }
            offset = Math.max(query.offset(), offset - (1L << Math.min(steps, 40)));
            page = read(query.offset(offset));
        }
        boolean progress = take(page, true);
        int span = PageBuilder.span(page);
        long end = offset + span;
        // A server that states no total seems to end with each page, so a full page is never taken for the last.
        ended = span == 0 || (end >= page.total() && (span != pageSize || (!progress && span > 1)));
        // A page may have room for the overlap alone.
        overlaps = progress || span > 1;
        offset = overlaps ? end - 1 : end;
        pageStart = end;
        resize(page);
    }

    /** Pages grow until their bytes end them. Asking for far more than then fits would make the endpoint read it in vain. */
    private void resize(Page last) {
        int span = PageBuilder.span(last);
        pageSize = span < pageSize ? span + span / 16 + 2 : Math.min(LARGEST_PAGE, 4 * pageSize);
    }

    private boolean startsWithSeen(Page page) {
        return Stream.concat(page.records().stream().limit(1).map(context::idOf), page.unreadable().stream())
                .anyMatch(id -> id == null || seen.contains(id) || seenEarlier.contains(id));
    }

    /** Returns whether the page had a record that is known to be new. */
    private boolean take(Page page, boolean mayRepeat) {
        boolean progress = false;
        boolean first = true;
        for (JsonNode record : page.records()) {
            String id = context.idOf(record);
            boolean isNew = id == null ? !(first && overlaps) : !mayRepeat || remember(id);
            if (isNew) {
                waiting.add(record);
            }
            progress |= isNew && id != null;
            first = false;
        }
        for (String id : page.unreadable()) {
            if (!mayRepeat || remember(id)) {
                unreadable.add(id);
                progress = true;
            }
        }
        return progress;
    }

    private boolean remember(String id) {
        if (seen.size() >= REMEMBERED) {
            seenEarlier = seen;
            seen = new IdSet();
        }
        return seen.add(id) && !seenEarlier.contains(id);
    }

    @Override
    public List<String> unreadable() {
        return unreadable;
    }

    @Override
    public long remaining() {
        if (!ended) {
            return -1;
        }
        waiting.removeIf(wanted.negate());
        return waiting.size();
    }
}
