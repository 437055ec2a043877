package dev.typer.endpoints.internal.rest;

import dev.typer.internal.record.Backoff;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;

/** One REST endpoint's configuration. Only a fresh {@link #with copy} is ever changed. */
public final class Settings implements Cloneable {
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

    /** Null to try both forms, if the list's URL ends in a slash. */
    public @Nullable Boolean trailingSlash;

    public String updateMethod = "PUT";
    public boolean acceptedIsDone;
    public boolean atomicModify = true;
    public boolean versionIsETag = true;
    public int firstVersion = 1;
    public @Nullable JsonPointer singleRecordAt;
    public JsonPointer selfLinkAt = JsonPointer.compile("/_links/self/href");

    public boolean typerQueries;
    public PagingNames paging = PagingNames.DEFAULT;
    public SortNames sorting = new SortNames(SortNames.Style.SIGNED, "sort", null);
    public JsonPointer recordsAt = JsonPointer.empty();
    public @Nullable JsonPointer totalAt;
    public @Nullable JsonPointer nextPageAt;
    public @Nullable String nextPageParameter;

    /** Null to send every filter, and check the answer. */
    public @Nullable Set<String> serverFilters;

    /** Null to send every sort, and check the answer. */
    public @Nullable Set<String> serverSorts;

    ProvenParameters proven = new ProvenParameters();

    public Settings(UrlTemplate url) {
        this.url = url;
    }

    public QueryNames names() {
        return new QueryNames(paging, sorting);
    }

    /** The address of the list or of a record, with a slash at its end if the server wants one. */
    Address slashed(Address address) {
        return Boolean.TRUE.equals(trailingSlash) ? address.withSlash() : address;
    }

    /** Returns a copy with that change. */
    public Settings with(Consumer<Settings> change) {
        Settings copy;
        try {
            copy = (Settings) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
        copy.headers = new ArrayList<>(headers);
        copy.secretParameters = new LinkedHashMap<>(secretParameters);
        copy.proven = new ProvenParameters();
        change.accept(copy);
        return copy;
    }
}
