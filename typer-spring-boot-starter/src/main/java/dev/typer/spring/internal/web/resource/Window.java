package dev.typer.spring.internal.web.resource;

import dev.typer.internal.text.Texts;
import dev.typer.io.Query;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which page a query string asks for, in Typer's spelling, json-server's or Spring Data's. */
final class Window {
    static final String OFFSET = "offset";
    static final String LIMIT = "limit";
    static final List<String> NAMES =
            List.of(OFFSET, LIMIT, "after", "page", "size", "_start", "_end", "_limit", "_page", "_after");

    private static final int SPRING_PAGE_SIZE = 20;
    private static final int JSON_SERVER_PAGE_SIZE = 10;

    /** The parameters that the request used for this. A link to another page replaces them. */
    final Set<String> used = new HashSet<>();

    /** Null unless the request pages by cursor. */
    final @Nullable Given cursor;

    private final Parameters parameters;
    private final long offset;
    private final int limit;

    record Given(String name, String text) {
        long count() {
            if (!text.matches("[0-9]{1,18}")) {
                throw Problems.badQuery(name, "must be a whole number from 0, but is " + Texts.quote(text));
            }
            return Long.parseLong(text);
        }

        boolean is(String other) {
            return name.equals(other);
        }
    }

    Window(Parameters parameters, int largestPage) {
        this.parameters = parameters;
        cursor = oneOf("after", "_after");
        Given start = oneOf(OFFSET, "_start", "page", "_page");
        Given size = oneOf(LIMIT, "_limit", "size", "_end");
        long number = start == null ? 0 : start.count();
        boolean numbered = start != null && (start.is("page") || start.is("_page"));
        int usualPage = start != null && start.is("page") ? SPRING_PAGE_SIZE : JSON_SERVER_PAGE_SIZE;
        long asked = size != null ? size.count() : numbered ? usualPage : largestPage;
        if (size != null && size.is("_end")) {
            if (numbered || asked < number) {
                throw Problems.badQuery("_end", numbered ? "goes with _start, not with a page" : "is less than _start");
            }
            asked -= number;
        }
        limit = (int) Math.min(largestPage, asked);
        if (start != null && start.is("_page") && number-- == 0) {
            throw Problems.badQuery("_page", "counts from 1");
        }
        offset = numbered ? Math.min(number, Long.MAX_VALUE / 2 / Math.max(1, limit)) * limit : number;
    }

    /** Takes whichever of several spellings the request has. */
    private @Nullable Given oneOf(String... names) {
        Given found = null;
        for (String name : names) {
            String text = parameters.takeOne(name);
            if (text != null && found != null) {
                throw Problems.badQuery(name, "says the same as " + found.name + "; give only one of them");
            } else if (text != null) {
                found = new Given(name, text);
                used.add(name);
            }
        }
        return found;
    }

    Query applyTo(Query query) {
        Query page = query.offset(offset).limit(limit);
        return cursor == null ? page : page.after(cursor.text);
    }
}
