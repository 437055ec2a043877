package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.typer.internal.text.Texts;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Turns a request into the JDK's, and decides which credentials it carries. */
public final class Requests {
    private static final Pattern TOKEN = Pattern.compile("[-!#$%&'*+.^_`|~0-9A-Za-z]+");
    private static final Pattern HEADER_VALUE = Pattern.compile("[\\t\\x20-\\x7E]*");
    private static final Set<String> CLIENT_HEADERS =
            Set.of("connection", "content-length", "expect", "host", "transfer-encoding", "upgrade");

    private Requests() {}

    static HttpRequest build(Request request, Settings settings, Secrets secrets) {
        URI url = url(request, settings, secrets);
        HttpRequest.Builder builder = HttpRequest.newBuilder(url)
                .method(
                        request.method,
                        request.body == null
                                ? HttpRequest.BodyPublishers.noBody()
                                : HttpRequest.BodyPublishers.ofByteArray(request.body))
                .header("Accept", "application/json, application/problem+json")
                // The JDK's client decompresses nothing, and without this header a server may compress.
                .header("Accept-Encoding", "identity")
                .header("Cache-Control", "no-cache")
                // With HTTP/2 the JDK puts all requests on one connection. It keeps that connection when it goes
                // silent,
                // and fails the requests that exceed the server's limit on streams.
                .version(HttpClient.Version.HTTP_1_1);
        if (request.body != null) {
            builder.header("Content-Type", "application/json");
        }
        if (request.trusted) {
            addCredentials(builder, request.method, url, settings, secrets);
        }
        request.headers.forEach(builder::setHeader);
        return builder.build();
    }

    private static URI url(Request request, Settings settings, Secrets secrets) {
        request.home.pairs().forEach(secrets::addPair);
        List<String> pairs = new ArrayList<>(Urls.pairs(request.url.getRawQuery()));
        settings.secretParameters.forEach((name, value) -> {
            // A server copies the query into its links and redirects.
            pairs.removeIf(pair -> Percent.decode(pair).startsWith(name + "="));
            if (request.trusted) {
                String pair = Address.pair(name, value.get());
                secrets.addPair(pair);
                pairs.add(pair);
            }
        });
        return Urls.withQuery(Urls.bare(request.url), pairs);
    }

    private static void addCredentials(
            HttpRequest.Builder builder, String method, URI url, Settings settings, Secrets secrets) {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        String userInfo = settings.url.userInfo();
        if (userInfo != null) {
            headers.put("Authorization", basic(userInfo.contains(":") ? userInfo : userInfo + ":"));
        }
        settings.headers.forEach(hook -> headers.putAll(hook.apply(method, url)));
        headers.forEach((name, value) -> {
            requireHeader(name, value);
            secrets.addHeader(value);
            builder.setHeader(name, value.strip());
        });
    }

    /** The {@code Authorization} value for {@code user:password}. */
    public static String basic(String userAndPassword) {
        return "Basic " + Base64.getEncoder().encodeToString(userAndPassword.getBytes(UTF_8));
    }

    /** Refuses what the JDK would refuse or garble. Its own message would quote the value. */
    public static void requireHeader(String name, String value) {
        if (!TOKEN.matcher(name).matches()) {
            throw new IllegalArgumentException("A header's name holds only letters, digits and marks such as - and _");
        }
        if (CLIENT_HEADERS.contains(name.toLowerCase(Locale.ROOT))) {
            throw new IllegalArgumentException("The header " + name + " is set by the HTTP client alone");
        }
        if (!HEADER_VALUE.matcher(value.strip()).matches()) {
            throw new IllegalArgumentException("The value of the header " + name
                    + " holds a line break or another character outside printable ASCII");
        }
    }

    /** Returns the method in upper case, if it can fetch a model. */
    public static String requireMethod(String method) {
        String name = method.toUpperCase(Locale.ROOT);
        if (!TOKEN.matcher(name).matches() || name.equals("CONNECT") || name.equals("HEAD")) {
            throw new IllegalArgumentException(Texts.quote(method) + " is not an HTTP method that can fetch a model");
        }
        return name;
    }
}
