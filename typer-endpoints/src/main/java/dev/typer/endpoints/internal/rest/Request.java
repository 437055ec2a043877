package dev.typer.endpoints.internal.rest;

import dev.typer.Limits;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.TreeWriter;
import dev.typer.io.EndpointException;
import java.io.ByteArrayOutputStream;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.databind.JsonNode;

/** One HTTP request, before the endpoint's headers and credentials are added. Immutable. */
final class Request {
    private static final Set<String> SAFE = Set.of("GET", "HEAD", "OPTIONS", "QUERY");

    final String method;
    final Address home;
    final URI url;

    /** False once a redirect or a link has left the endpoint's origin, even if a later one returns to it. */
    final boolean trusted;

    final byte @Nullable [] body;
    final Map<String, String> headers;

    private Request(
            String method,
            Address home,
            URI url,
            boolean trusted,
            byte @Nullable [] body,
            Map<String, String> headers) {
        this.method = method;
        this.home = home;
        this.url = url;
        this.trusted = trusted;
        this.body = body;
        this.headers = headers;
    }

    static Request of(String method, Address address) {
        return new Request(method, address, address.url(List.of()), true, null, Map.of());
    }

    static Request get(Address address, List<String> query) {
        return new Request("GET", address, address.url(query), true, null, Map.of());
    }

    Request withBody(JsonNode json, Limits limits) {
        // Written as bytes, an unpaired surrogate is escaped; String.getBytes would turn it into a question mark.
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator out = JsonText.factory(limits).createGenerator(ObjectWriteContext.empty(), bytes)) {
            TreeWriter.write(json, out);
        } catch (StreamConstraintsException tooDeep) {
            throw new EndpointException(
                    this + " is not sent: the record nests deeper than the limit of " + limits.maxNesting());
        }
        return new Request(method, home, url, trusted, bytes.toByteArray(), headers);
    }

    Request withHeader(String name, @Nullable String value) {
        if (value == null) {
            return this;
        }
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new Request(method, home, url, trusted, body, more);
    }

    /** The same request at the place that a reply to it names. */
    Request movedTo(String reference) {
        URI target = Urls.resolve(url, reference);
        if (target == null) {
            throw new EndpointException(this + ": the reply leads to something that is not an HTTP URL");
        }
        if (Urls.isSecure(url) && !Urls.isSecure(target)) {
            throw new EndpointException(this + ": the reply leads from HTTPS to the insecure " + Urls.bare(target));
        }
        return new Request(method, home, target, trusted && Urls.sameOrigin(url, target), body, headers);
    }

    /** The GET that a 303 asks for. */
    Request asGet() {
        Map<String, String> kept = new HashMap<>(headers);
        kept.remove("If-Match");
        return new Request("GET", home, url, trusted, null, kept);
    }

    boolean isSafe() {
        return SAFE.contains(method);
    }

    boolean isIdempotent() {
        return isSafe() || method.equals("PUT") || method.equals("DELETE");
    }

    @Override
    public String toString() {
        return method + " " + Texts.printable(Urls.bare(url));
    }
}
