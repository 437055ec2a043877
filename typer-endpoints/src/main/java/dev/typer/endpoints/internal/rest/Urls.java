package dev.typer.endpoints.internal.rest;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What {@link URI} lacks: origins, RFC 3986 resolution, and a form that is safe to show. */
final class Urls {
    private static final int LAST_PORT = 65_535;

    /** A base for a reference whose origin plays no part. */
    static final URI ANYWHERE = URI.create("http://unused/");

    /** The scheme, authority, path and query of a reference, as in appendix B of RFC 3986. */
    private static final Pattern PARTS =
            Pattern.compile("(?:([^:/?#]++):)?(?://([^/?#]*+))?([^?#]*+)(?:\\?([^#]*+))?.*", Pattern.DOTALL);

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

    /** The decoded name of a {@code name=value} part. */
    static String nameOf(String pair) {
        return Percent.decode(pair.split("=", -1)[0]);
    }

    static boolean hasPair(@Nullable String reference, String pair) {
        return pairsOf(reference).map(Percent::decode).anyMatch(Percent.decode(pair)::equals);
    }

    static boolean hasParameter(@Nullable String reference, String name) {
        return pairsOf(reference).map(Urls::nameOf).anyMatch(name::equals);
    }

    private static Stream<String> pairsOf(@Nullable String reference) {
        URI url = reference == null ? null : resolve(ANYWHERE, reference);
        return url == null ? Stream.empty() : pairs(url.getRawQuery()).stream();
    }

    /** The decoded segments of the path, less the empty ones. */
    static List<String> segments(URI url) {
        return Stream.of(url.getRawPath().split("/", -1))
                .filter(segment -> !segment.isEmpty())
                .map(Percent::decode)
                .toList();
    }

    static @Nullable String lastSegment(URI url) {
        return tail(url, 1).stream().findFirst().orElse(null);
    }

    /** Whether two paths have the same last {@code count} segments. */
    static boolean endAlike(URI a, URI b, int count) {
        return tail(a, count).equals(tail(b, count));
    }

    private static List<String> tail(URI url, int count) {
        List<String> segments = segments(url);
        return segments.subList(Math.max(0, segments.size() - count), segments.size());
    }

    /** A HAL link without its optional parameters, such as <code>{?projection}</code>. */
    static String withoutTemplate(String link) {
        return link.replaceAll("\\{[?&][^{}]*+}", "");
    }

    /**
     * Where a server's reference leads by section 5.2 of RFC 3986, less user-info and fragment; null if that is no HTTP URL.
     * {@link URI#resolve} follows RFC 2396, which differs for a bare query, an empty base path, dots and double slashes.
     */
    static @Nullable URI resolve(URI base, String reference) {
        Matcher parts = PARTS.matcher(reference.strip());
        if (!parts.matches() || (parts.group(1) != null && parts.group(2) == null)) {
            return null;
        }
        try {
            String scheme = Objects.requireNonNullElse(parts.group(1), base.getScheme());
            URI server = parts.group(2) == null ? base : new URI(scheme + "://" + parts.group(2));
            String path = Percent.literal(parts.group(3));
            String query = parts.group(4) == null ? null : Percent.literal(parts.group(4));
            if (parts.group(2) == null && path.isEmpty()) {
                return withQuery(bare(base), pairs(query == null ? base.getRawQuery() : query));
            } else if (parts.group(2) == null && !path.startsWith("/")) {
                String directory =
                        base.getRawPath().substring(0, base.getRawPath().lastIndexOf('/') + 1);
                path = (directory.isEmpty() ? "/" : directory) + path;
            }
            return isHttp(server) ? withQuery(origin(server) + withoutDots(path), pairs(query)) : null;
        } catch (URISyntaxException | IllegalArgumentException malformed) {
            return null;
        }
    }

    /** @param path empty, or starting with a slash */
    private static String withoutDots(String path) {
        String[] segments = path.split("/", -1);
        Deque<String> kept = new ArrayDeque<>();
        for (int i = 1; i < segments.length; i++) {
            if (segments[i].equals("..")) {
                kept.pollLast();
            }
            if (!Percent.isDots(segments[i])) {
                kept.add("/" + segments[i]);
            } else if (i == segments.length - 1) {
                kept.add("/");
            }
        }
        return String.join("", kept);
    }

    private static int port(URI url) {
        if (url.getPort() >= 0) {
            return url.getPort();
        }
        return isSecure(url) ? 443 : 80;
    }
}
