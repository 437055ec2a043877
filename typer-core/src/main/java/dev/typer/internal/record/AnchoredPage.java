package dev.typer.internal.record;

import dev.typer.internal.text.Trees;
import dev.typer.internal.text.Weight;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/**
 * One page by cursor from an endpoint that has no cursors.
 *
 * <p>The cursor holds anchors: hashes of the last few records that were given, and of the first that was not. The page
 * starts at whichever it finds first. It looks near their former offset, and then from the top. If all are gone it starts
 * the list again, so records may be repeated but none is skipped. A record whose sort values have changed is no anchor.
 */
final class AnchoredPage {
    private static final String KIND = "anchors";
    private static final int ANCHORS = 8;

    /** How many deletions before the cursor leave the anchors within reach of the first look. */
    private static final int SLACK = 100;

    private final Query query;
    private final IOContext context;
    private final LongFunction<RecordSource> sources;
    private final List<Long> passed = new ArrayList<>();

    private RecordSource source;
    private long upcoming;

    /** @param sources opens the list at that offset of the endpoint's, or before it */
    AnchoredPage(Query query, IOContext context, LongFunction<RecordSource> sources) {
        this.query = query;
        this.context = context;
        this.sources = sources;
        source = sources.apply(0);
    }

    Page read() {
        JsonNode record = "".equals(query.cursor()) ? source.next() : resume();
        int gapsBefore = "".equals(query.cursor()) ? 0 : source.unreadable().size();
        for (long skipped = 0; record != null && skipped < query.offset(); skipped++) {
            record = source.next();
        }
        PageBuilder page = new PageBuilder(query);
        long offset = position();
        while (record != null && !page.isFull() && page.admits(Weight.of(record))) {
            page.add(record);
            passed.add(anchorOf(record));
            offset = position();
            record = nextNotPassed();
        }
        List<String> gaps = source.unreadable();
        return new Page(
                page.build(-1).records(),
                -1,
                gaps.subList(Math.min(gapsBefore, gaps.size()), gaps.size()),
                record == null || query.limit() == 0 ? null : cursor(offset, anchorOf(record)));
    }

    /** The first record after the cursor. */
    private @Nullable JsonNode resume() {
        JsonNode cursor = Cursors.decode(KIND, query);
        Cursors.require(cursor.isArray() && cursor.size() >= 2 && cursor.size() <= 2 + ANCHORS);
        cursor.forEach(number -> Cursors.require(number.isIntegralNumber() && number.canConvertToLong()));
        long offset = cursor.get(0).longValue();
        Cursors.require(offset >= 0 && offset <= Long.MAX_VALUE / 2);
        upcoming = cursor.get(1).longValue();
        cursor.valueStream().skip(2).forEach(anchor -> passed.add(anchor.longValue()));
        for (long from : offset > SLACK ? List.of(offset - SLACK, 0L) : List.of(0L)) {
            source = sources.apply(from);
            for (JsonNode record = source.next(); record != null; record = source.next()) {
                long anchor = anchorOf(record);
                if (anchor == upcoming || passed.contains(anchor)) {
                    return anchor == upcoming ? record : nextNotPassed();
                }
            }
        }
        source = sources.apply(0);
        return source.next();
    }

    private @Nullable JsonNode nextNotPassed() {
        passed.subList(0, Math.max(0, passed.size() - ANCHORS)).clear();
        JsonNode record = source.next();
        while (record != null && passed.contains(anchorOf(record))) {
            record = source.next();
        }
        return record;
    }

    private long position() {
        return source instanceof RecordWalk walk ? Math.max(0, walk.position()) : 0;
    }

    private long anchorOf(JsonNode record) {
        String id = context.idOf(record);
        return Cursors.hash(id == null ? record.toString() : id + new SortOrder(query).valuesOf(record));
    }

    private String cursor(long offset, long next) {
        ArrayNode content = Trees.NODES.arrayNode().add(offset).add(next);
        passed.forEach(content::add);
        return Cursors.encode(KIND, query, content);
    }
}
