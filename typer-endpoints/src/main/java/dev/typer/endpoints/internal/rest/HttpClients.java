package dev.typer.endpoints.internal.rest;

import dev.typer.internal.record.DaemonThreads;
import java.lang.ref.WeakReference;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's clients. A firewall that forgets one idle connection has usually forgotten the others too, and a client cannot be
 * told to drop them. So after a timeout a call goes on with a new client that has the same settings.
 */
final class HttpClients {
    private static @Nullable HttpClient shared;

    /** The latest copy of an application's client. Only calls keep it alive. */
    private static WeakReference<HttpClient> spare = new WeakReference<>(null);

    private static WeakReference<HttpClient> spareOf = new WeakReference<>(null);
    private static long spareMadeAt;

    private HttpClients() {}

    static synchronized HttpClient shared() {
        if (shared == null) {
            shared = build(HttpClient.newBuilder()
                    .connectTimeout(Duration.ofSeconds(10))
                    .executor(Executors.newCachedThreadPool(DaemonThreads.named("typer-rest"))));
        }
        return shared;
    }

    /** Replaces the shared client, unless another call has done that since. The old one ends once its calls have. */
    @SuppressWarnings("ReferenceEquality")
    static synchronized HttpClient renewShared(HttpClient silent) {
        if (shared == silent) {
            shared = withNoConnections(silent);
        }
        return shared();
    }

    /** A copy of an application's client that was made after that {@link System#nanoTime()}. Calls that time out together share one. */
    static synchronized HttpClient spareFor(HttpClient own, long since) {
        HttpClient copy = spare.get();
        if (copy == null || !own.equals(spareOf.get()) || spareMadeAt - since < 0) {
            copy = withNoConnections(own);
            spare = new WeakReference<>(copy);
            spareOf = new WeakReference<>(own);
            spareMadeAt = System.nanoTime();
        }
        return copy;
    }

    /** A client of the application's own class may do more than its settings show, and so is not copied. */
    private static HttpClient withNoConnections(HttpClient client) {
        if (!client.getClass().getModule().equals(HttpClient.class.getModule())) {
            return client;
        }
        HttpClient.Builder copy =
                HttpClient.newBuilder().sslContext(client.sslContext()).sslParameters(client.sslParameters());
        client.connectTimeout().ifPresent(copy::connectTimeout);
        client.executor().ifPresent(copy::executor);
        client.proxy().ifPresent(copy::proxy);
        client.authenticator().ifPresent(copy::authenticator);
        client.cookieHandler().ifPresent(copy::cookieHandler);
        return build(copy);
    }

    /** Builds on a thread of ours, since a client's threads inherit from the one that builds it. */
    private static HttpClient build(HttpClient.Builder builder) {
        return CompletableFuture.supplyAsync(
                        builder::build,
                        task -> DaemonThreads.named("typer-rest")
                                .newThread(task)
                                .start())
                .join();
    }
}
