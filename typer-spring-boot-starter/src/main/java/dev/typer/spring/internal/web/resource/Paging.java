package dev.typer.spring.internal.web.resource;

import dev.typer.io.Query;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/** The addresses in a reply's headers. They name no host, so they hold behind any proxy. */
final class Paging {

    private Paging() {}

    /** @param span how many places of the list the page covers, which may be fewer than its limit */
    static HttpHeaders headers(HttpServletRequest request, Query query, int span, long total) {
        HttpHeaders headers = new HttpHeaders();
        headers.set("X-Total-Count", Long.toString(total));
        List<String> links = new ArrayList<>();
        int limit = query.limit();
        int step = span == 0 ? limit : span;
        if (limit > 0 && query.offset() < total - step) {
            links.add(link(request, query.offset() + step, limit, "next"));
        }
        if (limit > 0 && query.offset() > 0) {
            links.add(link(request, Math.max(0, query.offset() - limit), limit, "prev"));
        }
        if (!links.isEmpty()) {
            headers.set(HttpHeaders.LINK, String.join(", ", links));
        }
        return headers;
    }

    private static String link(HttpServletRequest request, long offset, int limit, String relation) {
        StringBuilder link =
                new StringBuilder("<").append(request.getRequestURI()).append('?');
        request.getParameterMap().forEach((name, values) -> {
            if (!name.equals(ListQuery.OFFSET) && !name.equals(ListQuery.LIMIT)) {
                for (String value : values) {
                    link.append(encode(name)).append('=').append(encode(value)).append('&');
                }
            }
        });
        return link + "offset=" + offset + "&limit=" + limit + ">; rel=\"" + relation + "\"";
    }

    static String location(HttpServletRequest request, String id) {

        return StringUtils.trimTrailingCharacter(request.getRequestURI(), '/') + "/" + encode(id);
    }

    static String encode(String text) {
        return UriUtils.encode(text, StandardCharsets.UTF_8);
    }
}
