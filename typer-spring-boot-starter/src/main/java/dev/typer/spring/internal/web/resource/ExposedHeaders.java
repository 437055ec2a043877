package dev.typer.spring.internal.web.resource;

import dev.typer.endpoints.internal.rest.UnreadableHeaders;
import dev.typer.spring.ModelController;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;

/**
 * Lets a page on another origin read the headers of a model controller. It acts only once the application's own CORS
 * set-up has allowed the origin, whether that is an annotation, a mapping or a filter, all of which run earlier.
 */
public final class ExposedHeaders implements HandlerInterceptor {

    private static final List<String> PROTOCOL = List.of(
            HttpHeaders.ETAG,
            HttpHeaders.LINK,
            HttpHeaders.LOCATION,
            Paging.TOTAL_COUNT,
            UnreadableHeaders.COUNT,
            UnreadableHeaders.IDS,
            HttpHeaders.RETRY_AFTER,
            HttpHeaders.ACCEPT,
            HttpHeaders.ACCEPT_ENCODING,
            HttpHeaders.ACCEPT_PATCH);

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (handler instanceof HandlerMethod route
                && ModelController.class.isAssignableFrom(route.getBeanType())
                && response.containsHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN)) {
            Set<String> names = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
            names.addAll(PROTOCOL);
            for (String own : response.getHeaders(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS)) {
                names.addAll(List.of(StringUtils.tokenizeToStringArray(own, ",")));
            }
            response.setHeader(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, String.join(", ", names));
        }
        return true;
    }
}
