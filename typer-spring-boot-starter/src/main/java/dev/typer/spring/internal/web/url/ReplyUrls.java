package dev.typer.spring.internal.web.url;

import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Pattern;
import org.springframework.http.HttpHeaders;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/**
 * References that are relative to the request's URL. Behind a proxy, only the client knows the scheme, the host and the
 * start of the path, so a reference repeats no more than the last segment. A query alone would be shorter, but
 * {@link java.net.URI#resolve} drops the last segment for it.
 */
public final class ReplyUrls {
    /** What a container can be set to accept in a path, though no URL may hold it. */
    private static final Pattern NOT_IN_A_PATH = Pattern.compile("[^\\w\\-.~!$&'()*+,;=:@/%]|%(?!\\p{XDigit}{2})");

    private static final List<String> PROXY_HEADERS = List.of(
            "Forwarded",
            "Via",
            "X-Forwarded-For",
            "X-Forwarded-Host",
            "X-Forwarded-Proto",
            "X-Forwarded-Prefix",
            "X-Real-IP");

    private ReplyUrls() {}

    /**
     * The request's own path. A client that is connected directly gets it whole, since some append it to the host without
     * resolving it.
     */
    public static String self(HttpServletRequest request) {
        return isProxied(unwrapped(request)) ? relative(request) : request.getRequestURI();
    }

    /** An nginx with no further settings adds no header. It shows only in asking for the connection to be closed. */
    private static boolean isProxied(HttpServletRequest received) {
        return "close".equalsIgnoreCase(received.getHeader(HttpHeaders.CONNECTION))
                || PROXY_HEADERS.stream().anyMatch(name -> received.getHeader(name) != null);
    }

    private static String relative(HttpServletRequest request) {
        // A filter may have trimmed a trailing slash, and a forward may have changed the whole path.
        HttpServletRequest received = unwrapped(request);
        String path = received.getRequestURI();
        // At the root, the client's last segment may be the prefix's, which only forwarded headers can tell.
        boolean isForwardedRoot = path.equals(received.getContextPath() + "/")
                && !request.getContextPath().equals(received.getContextPath());
        String reference = isForwardedRoot ? request.getRequestURI() : "./" + path.substring(path.lastIndexOf('/') + 1);
        return NOT_IN_A_PATH.matcher(reference).replaceAll(match -> encode(match.group()));
    }

    /** The request's path with another query, which is encoded already. It is always relative, so that paging works behind any proxy. */
    public static String withQuery(HttpServletRequest request, String query) {
        String self = relative(request);
        // With no segment to lose, the query alone is right too, also for a root that a proxy serves without its slash.
        return (self.equals("./") ? "" : self) + "?" + query;
    }

    /** The request's path with one more segment. */
    public static String below(HttpServletRequest request, String segment) {
        return StringUtils.trimTrailingCharacter(self(request), '/') + "/" + encode(segment);
    }

    public static String encode(String text) {
        return UriUtils.encode(text, StandardCharsets.UTF_8);
    }

    private static HttpServletRequest unwrapped(HttpServletRequest request) {
        ServletRequest inner = request;
        while (inner instanceof ServletRequestWrapper wrapper) {
            inner = wrapper.getRequest();
        }
        return inner instanceof HttpServletRequest original ? original : request;
    }
}
