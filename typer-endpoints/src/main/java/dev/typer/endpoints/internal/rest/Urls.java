package dev.typer.endpoints.internal.rest;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What {@link URI} lacks: origins, RFC 3986 resolution, and a form that is safe to show. */
final class Urls {
    private static final int LAST_PORT = 65_535;

    /** RFC 3986 drops the steps that climb above the root, and {@link URI} keeps them. */
    private static final Pattern ABOVE_ROOT = Pattern.compile("^(?:/\\.\\.(?=/|$))++");

    private Urls() {}

    /** Whether the JDK's client can call this URL. */
    static boolean isHttp(URI url) {
        return (isSecure(url) || "http".equalsIgnoreCase(url.getScheme()))
                && url.getHost() != null
                && url.getPort() <= LAST_PORT;
    }

    static boolean isSecure(URI url) {
        return "https".equalsIgnoreCase(url.getScheme());
    }

    static boolean sameOrigin(URI a, URI b) {
        return isSecure(a) == isSecure(b) && a.getHost().equalsIgnoreCase(b.getHost()) && port(a) == port(b);
    }

    /** Scheme, host, port and path: no user-info and no query, where credentials may stand. */
    static String bare(URI url) {
        return origin(url) + url.getRawPath();
    }

    static String origin(URI url) {
        return url.getScheme() + "://" + url.getHost() + (url.getPort() < 0 ? "" : ":" + url.getPort());
    }

    static URI withQuery(String bare, List<String> pairs) {
        return URI.create(pairs.isEmpty() ? bare : bare + "?" + String.join("&", pairs));
    }

    /** The {@code name=value} parts of a query string, still encoded. */
    static List<String> pairs(@Nullable String query) {
        return query == null
                ? List.of()
                : Arrays.stream(query.split("&", -1))
                        .filter(pair -> !pair.isEmpty())
                        .toList();
    }

    /** A path with one more segment, which is encoded already. */
    static String child(String bare, String segment) {
        return bare.endsWith("/") ? bare + segment : bare + "/" + segment;
    }

    /** Where a server's reference leads, less user-info and fragment; null if that is no HTTP URL. */
    static @Nullable URI resolve(URI base, String reference) {
        int fragment = reference.indexOf('#');
        String text = (fragment < 0 ? reference : reference.substring(0, fragment)).strip();
        int mark = text.indexOf('?');
        String path = mark < 0 ? text : text.substring(0, mark);
        try {
            // URI.resolve follows RFC 2396, which drops the last segment for a reference that is only a query.
            URI target = path.isEmpty() ? base : base.resolve(new URI(path.replace(" ", "%20")).toASCIIString());
            if (!isHttp(target)) {
                return null;
            }
            String query = mark < 0 ? target.getRawQuery() : Percent.literal(text.substring(mark + 1));
            return withQuery(
                    origin(target) + ABOVE_ROOT.matcher(target.getRawPath()).replaceFirst(""), pairs(query));
        } catch (URISyntaxException | IllegalArgumentException malformed) {
            return null;
        }
    }

    private static int port(URI url) {
        if (url.getPort() >= 0) {
            return url.getPort();
        }
        return isSecure(url) ? 443 : 80;
    }
}
