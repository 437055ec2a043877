package dev.typer.endpoints.internal.rest;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.internal.text.Encodings;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.EndpointException;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A server's answer to one request. */
final class Reply {
    private static final Pattern CHARSET =
            Pattern.compile(";\\s*charset\\s*=\\s*\"?([^\";\\s]+)", Pattern.CASE_INSENSITIVE);

    private static final Set<Integer> COMPLETE = Set.of(200, 201, 203, 204, 205);
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    final Request request;
    final int status;
    final HttpHeaders headers;
    final Secrets secrets;
    final byte[] bytes;

    /** The body of an event stream, which is still arriving; the receiver closes it. */
    final @Nullable Body stream;

    /** Whether an earlier attempt, whose answer was lost, may have taken effect. */
    final boolean repeated;

    Reply(
            Request request,
            HttpResponse<?> head,
            Secrets secrets,
            byte[] bytes,
            @Nullable Body stream,
            boolean repeated) {
        this.request = request;
        this.status = head.statusCode();
        this.headers = head.headers();
        this.secrets = secrets;
        this.bytes = bytes;
        this.stream = stream;
        this.repeated = repeated;
    }

    boolean isSuccess() {
        return status / 100 == 2;
    }

    /** Whether the request was carried out in full. A 202 only promises that, and a 206 or 207 covers part of it. */
    boolean isComplete() {
        return COMPLETE.contains(status);
    }

    boolean isGone() {
        return status == 404 || status == 410;
    }

    /** Whether the answer to a read says that this client may write records, at most, and never read one. */
    boolean isNotReadable() {
        return (status == 403 || status == 405 || status == 501) && !isRateLimited();
    }

    boolean isRedirect() {
        return REDIRECTS.contains(status) && header("Location") != null;
    }

    boolean wasRedirected() {
        return !Urls.bare(request.url).equals(request.home.bare());
    }

    /** Whether the request was turned away only for now. GitHub says so with a 403, and RFC 9110 lets a 413 say so. */
    boolean isRateLimited() {
        return status == 429 || ((status == 403 || status == 413) && RetryAfter.isAsked(headers));
    }

    boolean mayConflictWithItself() {
        return repeated && (status == 409 || status == 412);
    }

    /** Where a header such as {@code Location} leads; null if it is absent or no HTTP URL. */
    @Nullable
    URI urlIn(String name) {
        String reference = header(name);
        return reference == null ? null : Urls.resolve(request.url, reference);
    }

    /** The target of a redirect, fit for a message. */
    String shownLocation() {
        URI target = urlIn("Location");
        return target == null ? "something that is not an HTTP URL" : safe(Urls.bare(target));
    }

    EndpointException undecidedRedirect() {
        return unusable("that does not say whether the request was carried out, so it is not sent on to "
                + shownLocation() + "; check the endpoint's URL and credentials");
    }

    @Nullable
    String header(String name) {
        return headers.firstValue(name).orElse(null);
    }

    /** The content type without its parameters, in lower case; empty if there is none. */
    static String mediaType(HttpHeaders headers) {
        return headers.firstValue("Content-Type")
                .orElse("")
                .split(";", -1)[0]
                .strip()
                .toLowerCase(Locale.ROOT);
    }

    /** The body, whatever type it claims to have; a missing node if it is empty. */
    JsonNode json(Limits limits) {
        if (isBlank()) {
            return Trees.NODES.missingNode();
        }
        try {
            return JsonText.parse(bytes, charset(), limits);
        } catch (MalformedJsonException failure) {
            String form = Stream.of("Content-Type", "Content-Encoding")
                    .flatMap(name -> headers.firstValue(name).stream())
                    .map(value -> " (" + safe(value) + ")")
                    .collect(Collectors.joining());
            throw new EndpointException(
                    this + ", but its body" + form + " is not JSON. " + safe(failure.getMessage()),
                    secrets.unlessRevealing(failure));
        }
    }

    /** Whether the body holds only white space and byte-order marks, in whichever encoding. */
    private boolean isBlank() {
        return IntStream.range(0, bytes.length).allMatch(i -> bytes[i] <= ' ')
                && new String(bytes, Encodings.detect(bytes, null))
                        .replace('\uFEFF', ' ')
                        .isBlank();
    }

    private @Nullable Charset charset() {
        Matcher declared = CHARSET.matcher(headers.firstValue("Content-Type").orElse(""));
        if (!declared.find()) {
            return null;
        }
        try {
            return Charset.forName(declared.group(1));
        } catch (IllegalArgumentException unknown) {
            throw unusable("it is in the unknown charset " + safe(declared.group(1)));
        }
    }

    /** The server's own words, fit for a message. */
    String safe(String text) {
        return Texts.printable(secrets.hide(text));
    }

    EndpointException unusable(String reason) {
        return new EndpointException(this + ", but " + reason);
    }

    @Override
    public String toString() {
        return request + " answered " + status;
    }
}
