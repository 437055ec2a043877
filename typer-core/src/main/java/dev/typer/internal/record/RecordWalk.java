package dev.typer.internal.record;

import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.UnavailableException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * Goes through a whole list, one page in memory at a time. A deletion between two pages would let a record slip onto the
 * page that is done. So each page starts with a record that was seen already, and if it does not, the walk steps back.
 */
final class RecordWalk {
    private static final int MOST_STEPS_BACK = 1_000;

    private final IOEndpoint endpoint;
    private final Query query;
    private final IOContext context;
    private final Set<String> seen = new HashSet<>();
    private final List<String> unreadable = new ArrayList<>();

    RecordWalk(IOEndpoint endpoint, Query query, IOContext context) {
        this.endpoint = endpoint;
        this.query = query;
        this.context = context;
    }

    /** Visits each record once, and returns the ids of those that cannot be read. */
    List<String> visit(Consumer<JsonNode> visitor) {
        long offset = 0;
        boolean overlaps = false;
        long stride = 1;
        for (int stepsBack = 0; stepsBack <= MOST_STEPS_BACK; ) {
            Page page = endpoint.list(query.offset(offset), context);
            if (overlaps && offset > 0 && !startsWithSeen(page)) {
                offset = Math.max(0, offset - stride);
                stride *= 2;
                stepsBack++;
                continue;
            }
            stride = 1;
            boolean progress = take(page, visitor);
            long end = offset + page.records().size() + page.unreadable().size();
            if (end == offset || end >= page.total()) {
                return unreadable;
            }
            // A page may have room for the overlap alone.
            overlaps = progress || end - offset > 1;
            offset = overlaps ? end - 1 : end;
        }
        throw new UnavailableException("The list of " + endpoint + " changes too fast to be read to its end");
    }

    private boolean startsWithSeen(Page page) {
        return Stream.concat(page.records().stream().limit(1).map(context::idOf), page.unreadable().stream())
                .anyMatch(id -> id == null || seen.contains(id));
    }

    private boolean take(Page page, Consumer<JsonNode> visitor) {
        int known = seen.size();
        for (JsonNode record : page.records()) {
            String id = context.idOf(record);
            if (id == null || seen.add(id)) {
                visitor.accept(record);
            }
        }
        for (String id : page.unreadable()) {
            if (seen.add(id)) {
                unreadable.add(id);
            }
        }
        return seen.size() > known;
    }
}
