package dev.typer.endpoints.internal.rest;

import dev.typer.internal.record.Backoff;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** One REST endpoint's configuration. Only a fresh {@link #with copy} is ever changed. */
public final class Settings {
    public final UrlTemplate url;

    /** The method of an endpoint that only fetches one model; null for a whole resource. */
    public @Nullable String fetchMethod;

    public @Nullable HttpClient client;
    public List<BiFunction<String, URI, Map<String, String>>> headers = List.of();
    public Map<String, Supplier<String>> secretParameters = Map.of();
    public @Nullable Runnable onUnauthorized;
    public Duration timeout = Duration.ofSeconds(30);
    public Duration heartbeatTimeout = Duration.ofSeconds(45);
    public int retries = 2;
    public Backoff backoff = new Backoff(Duration.ofMillis(200), Duration.ofSeconds(10));
    public boolean versionIsETag = true;
    public boolean typerQueries;
    public QueryNames names = new QueryNames("offset", "limit", false, "sort", null);
    public JsonPointer recordsAt = JsonPointer.empty();
    public @Nullable JsonPointer totalAt;
    public @Nullable JsonPointer nextPageAt;

    public Settings(UrlTemplate url) {
        this.url = url;
    }

    /** Returns a copy with that change. */
    public Settings with(Consumer<Settings> change) {
        Settings copy = new Settings(url);
        copy.fetchMethod = fetchMethod;
        copy.client = client;
        copy.headers = new ArrayList<>(headers);
        copy.secretParameters = new LinkedHashMap<>(secretParameters);
        copy.onUnauthorized = onUnauthorized;
        copy.timeout = timeout;
        copy.heartbeatTimeout = heartbeatTimeout;
        copy.retries = retries;
        copy.backoff = backoff;
        copy.versionIsETag = versionIsETag;
        copy.typerQueries = typerQueries;
        copy.names = names;
        copy.recordsAt = recordsAt;
        copy.totalAt = totalAt;
        copy.nextPageAt = nextPageAt;
        change.accept(copy);
        return copy;
    }
}
