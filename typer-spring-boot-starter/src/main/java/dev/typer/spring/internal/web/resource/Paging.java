package dev.typer.spring.internal.web.resource;

import static dev.typer.spring.internal.web.url.ReplyUrls.encode;

import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.spring.internal.web.url.ReplyUrls;
import jakarta.servlet.http.HttpServletRequest;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpHeaders;

/** The headers that say where a page stands in its list. */
final class Paging {

    static final String TOTAL_COUNT = "X-Total-Count";

    private Paging() {}

    /** @param span how many places of the list the page covers, which may be fewer than its limit */
    static HttpHeaders headers(HttpServletRequest request, Window window, Query query, int span, Page page) {
        HttpHeaders headers = new HttpHeaders();
        List<String> links = new ArrayList<>();
        int limit = query.limit();
        if (window.cursor == null) {
            headers.set(TOTAL_COUNT, Long.toString(page.total()));
            int step = span == 0 ? limit : span;
            if (limit > 0 && query.offset() < page.total() - step) {
                links.add(link(request, window, "offset=" + (query.offset() + step), limit, "next"));
            }
            if (limit > 0 && query.offset() > 0) {
                links.add(link(request, window, "offset=" + Math.max(0, query.offset() - limit), limit, "prev"));
            }
        } else if (page.next() != null) {
            links.add(link(request, window, window.cursor.name() + "=" + encode(page.next()), limit, "next"));
        }
        if (!links.isEmpty()) {
            headers.set(HttpHeaders.LINK, String.join(", ", links));
        }
        return headers;
    }

    private static String link(HttpServletRequest request, Window window, String start, int limit, String relation) {
        StringBuilder kept = new StringBuilder();
        request.getParameterMap().forEach((name, values) -> {
            if (!window.used.contains(name) && !name.equals(Window.OFFSET) && !name.equals(Window.LIMIT)) {
                for (String value : values) {
                    kept.append(encode(name)).append('=').append(encode(value)).append('&');
                }
            }
        });
        return "<" + ReplyUrls.withQuery(request, kept + start + "&limit=" + limit) + ">; rel=\"" + relation + "\"";
    }
}
