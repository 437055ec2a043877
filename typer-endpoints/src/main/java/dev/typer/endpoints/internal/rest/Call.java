package dev.typer.endpoints.internal.rest;

import dev.typer.Limits;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.UnavailableException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.time.Duration;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;

/**
 * One request, seen through to its final reply: timeouts, retries, renewed credentials and redirects.
 *
 * <p>Redirects are followed here because the JDK's client hands custom headers to whatever origin they name. A retry
 * repeats only the current hop, so a write that was answered with a redirect is never sent twice.
 */
final class Call {
    static final String EVENT_STREAM = "text/event-stream";
    static final System.Logger LOG = System.getLogger("dev.typer.endpoints.rest");

    private static final int MAX_REDIRECTS = 5;
    private static final int MAX_ERROR_BYTES = 1 << 20;
    private static final Set<Integer> LOST_ON_THE_WAY = Set.of(502, 503, 504);

    private final Settings settings;
    private final Limits limits;
    private final Secrets secrets = new Secrets();
    private HttpClient client;
    private int retries;
    private boolean renewed;
    private boolean repeated;

    private Call(Settings settings, Limits limits) {
        this.settings = settings;
        this.limits = limits;
        this.client = settings.client == null ? HttpClients.shared() : settings.client;
    }

    /** The final reply, whatever its status. For a write that can be a 302 or 303, which the caller must judge. */
    static Reply send(Request request, Settings settings, Limits limits) {
        try {
            return new Call(settings, limits).follow(request);
        } catch (InterruptedException interrupt) {
            throw interrupted(request, interrupt);
        }
    }

    /** The failure of an interrupted wait. The thread stays interrupted. */
    static UnavailableException interrupted(Object what, InterruptedException interrupt) {
        Thread.currentThread().interrupt();
        return new UnavailableException(what + " was interrupted", interrupt);
    }

    private Reply follow(Request first) throws InterruptedException {
        boolean writes = settings.fetchMethod == null && !first.isSafe();
        Request request = first;
        for (int hops = 0; ; hops++) {
            Reply reply = retry(request);
            if (!reply.isRedirect() || (writes && (reply.status == 302 || reply.status == 303))) {
                return reply;
            } else if (hops == MAX_REDIRECTS) {
                throw new EndpointException(first + " was redirected more than " + MAX_REDIRECTS + " times");
            } else if (reply.status == 302 && !request.isSafe()) {
                throw reply.undecidedRedirect();
            }
            request = request.movedTo(Objects.requireNonNull(reply.header("Location")));
            if (writes) {
                requireSameResource(reply, request);
            } else if (reply.status == 303) {
                request = request.asGet();
            }
            awaitRedirect(reply);
        }
    }

    /**
     * Servers also use these statuses to send a browser to a sign-in page, or to the parent of what it deleted. A 301 is the
     * more often misused, so it must keep the name of the record's list too.
     */
    private static void requireSameResource(Reply reply, Request next) {
        int segments = reply.status == 301 && !next.method.equals("POST") ? 2 : 1;
        if (!Urls.endAlike(reply.request.url, next.url, segments)) {
            throw reply.unusable(
                    "it leads to " + reply.shownLocation() + ", which looks like another resource, so the write"
                            + " is not sent on; if the records have moved, change the endpoint's URL");
        }
    }

    private void awaitRedirect(Reply reply) throws InterruptedException {
        Duration asked = reply.header("Retry-After") == null ? Duration.ZERO : RetryAfter.of(reply.headers);
        if (asked.compareTo(settings.backoff.longest()) > 0) {
            throw new UnavailableException(reply + Problems.delay(reply));
        }
        Thread.sleep(asked.toMillis());
    }

    private Reply retry(Request request) throws InterruptedException {
        if (!request.trusted && client.authenticator().isPresent()) {
            throw new EndpointException(
                    request + " is not sent: it left the endpoint's origin, and the HTTP client has an authenticator");
        }
        while (true) {
            try {
                Reply reply = attempt(request);
                if (!prepareRetry(reply)) {
                    return reply;
                }
            } catch (IOException failure) {
                prepareRetry(request, failure);
            }
        }
    }

    /** Waits or renews credentials if the request is to be sent again. */
    private boolean prepareRetry(Reply reply) throws InterruptedException {
        if (reply.status == 401 && reply.request.trusted && settings.onUnauthorized != null && !renewed) {
            renewed = true;
            settings.onUnauthorized.run();
            return true;
        }
        boolean lost = LOST_ON_THE_WAY.contains(reply.status);
        if (!(lost || reply.status == 408 || reply.isRateLimited())
                || !reply.request.isIdempotent()
                || retries >= settings.retries) {
            return false;
        }
        Duration asked = RetryAfter.of(reply.headers);
        if (asked.compareTo(settings.backoff.longest()) > 0) {
            return false;
        }
        repeated |= lost;
        pause(reply.toString(), asked);
        return true;
    }

    /** Waits if the request is to be sent again, and else throws. */
    private void prepareRetry(Request request, IOException failure) throws InterruptedException {
        boolean unsent = failure instanceof ConnectException || failure instanceof HttpConnectTimeoutException;
        String message = request + " failed: " + reason(failure, unsent);
        boolean silent = !unsent && failure instanceof HttpTimeoutException;
        if (silent && settings.client == null) {
            client = HttpClients.renewShared(client);
        }
        if (retries >= settings.retries
                || failure instanceof SSLHandshakeException
                || !(unsent || request.isIdempotent())) {
            throw new UnavailableException(
                    message + (retries == 0 ? "" : " (" + (retries + 1) + " attempts)"),
                    secrets.unlessRevealing(failure));
        }
        if (silent && settings.client != null) {
            client = HttpClients.spareFor(settings.client, System.nanoTime() - settings.timeout.toNanos());
        }
        repeated |= !unsent;
        pause(message, Duration.ZERO);
    }

    private String reason(IOException failure, boolean unsent) {
        if (unsent) {
            return "could not connect";
        }
        return failure instanceof HttpTimeoutException
                ? "no complete reply within " + settings.timeout.toMillis() + " ms"
                : Texts.printable(secrets.hide(Objects.toString(failure.getMessage(), failure.toString())));
    }

    private void pause(String why, Duration asked) throws InterruptedException {
        long millis = settings.backoff.jittered(retries++, asked).toMillis();
        LOG.log(System.Logger.Level.DEBUG, () -> why + "; trying again in " + millis + " ms");
        Thread.sleep(millis);
    }

    private Reply attempt(Request request) throws IOException, InterruptedException {
        HttpRequest built = Requests.build(request, settings, secrets);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        long deadline = System.nanoTime() + settings.timeout.toNanos();
        Body body = new Body();
        boolean streaming = false;
        try {
            HttpResponse<Body> head = await(client.sendAsync(built, info -> body), deadline);
            streaming = head.statusCode() == 200
                    && EVENT_STREAM.equals(request.headers.get("Accept"))
                    && EVENT_STREAM.equals(Reply.mediaType(head.headers()));
            byte[] bytes = streaming ? new byte[0] : read(request, head, body, deadline);
            return new Reply(request, head, secrets, bytes, streaming ? body : null, repeated);
        } finally {
            if (!streaming) {
                body.close();
            }
        }
    }

    private byte[] read(Request request, HttpResponse<?> head, Body body, long deadline)
            throws IOException, InterruptedException {
        boolean success = head.statusCode() / 100 == 2;
        int limit = success ? limits.maxReplyBytes() : Math.min(limits.maxReplyBytes(), MAX_ERROR_BYTES);
        boolean tooLong = head.headers().firstValueAsLong("Content-Length").orElse(0) > limit;
        byte[] bytes = tooLong ? null : body.readAll(limit, deadline);
        if (bytes == null && success) {
            throw new EndpointException(request + ": the reply is larger than the limit of " + limit + " bytes");
        }
        return bytes == null ? new byte[0] : bytes;
    }

    private static <T> T await(CompletableFuture<T> pending, long deadline) throws IOException, InterruptedException {
        try {
            return pending.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (TimeoutException late) {
            pending.cancel(true);
            throw new HttpTimeoutException("the reply did not arrive in time");
        } catch (InterruptedException interrupt) {
            pending.cancel(true);
            throw interrupt;
        } catch (ExecutionException failure) {
            throw failure.getCause() instanceof IOException io ? io : new IOException(failure.getCause());
        }
    }
}
