package dev.typer.endpoints;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.rest.Feeds;
import dev.typer.endpoints.internal.rest.Listing;
import dev.typer.endpoints.internal.rest.PagingNames;
import dev.typer.endpoints.internal.rest.Requests;
import dev.typer.endpoints.internal.rest.Resource;
import dev.typer.endpoints.internal.rest.Settings;
import dev.typer.endpoints.internal.rest.SortNames;
import dev.typer.endpoints.internal.rest.UrlTemplate;
import dev.typer.internal.record.Backoff;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.io.ConflictException;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;

/**
 * Records behind a REST resource: {@code GET} and {@code POST} on its URL, and {@code GET}, {@code PUT}, {@code PATCH}
 * and {@code DELETE} on a record's. Made by {@link Endpoints#restful} and {@link Endpoints#readOnly}.
 *
 * <p>The configuration is immutable: each method that configures returns a new endpoint, which has no subscriptions
 * yet. Endpoints are cheap, since they share one HTTP client, and are safe to use from many threads. Hooks and
 * suppliers run before every attempt, on the calling thread or on a subscription's own.
 *
 * <p>Headers, secret parameters and the URL's user-info go only to the origin of the endpoint's URL. Messages and logs
 * show a URL without its user-info and query.
 *
 * <p>Statuses 404 and 410 become a {@link NotFoundException}; 409 and 412 a {@link ConflictException}; 408, rate limits, server
 * errors, timeouts and lost connections an {@link UnavailableException}; and any other 4xx a {@link RefusedException}
 * with the errors of its problem details. A reply that cannot be used is a plain {@link EndpointException}. An empty
 * id, whose URL would be the list's, is an {@link IllegalArgumentException}.
 */
public final class RestEndpoint implements IOEndpoint {
    private static final Duration LONGEST_WAIT = Duration.ofDays(365);

    private final Settings settings;
    private final Feeds feeds = new Feeds();

    private RestEndpoint(Settings settings) {
        this.settings = settings;
    }

    static RestEndpoint resource(String url) {
        return new RestEndpoint(new Settings(new UrlTemplate(url)));
    }

    static RestEndpoint readOnly(String method, String url) {
        return resource(url).with(copy -> copy.fetchMethod = Requests.requireMethod(method));
    }

    /**
     * Sends a header with every request. Of two headers with one name, the later wins.
     *
     * @throws IllegalArgumentException if HTTP does not allow the name or the value
     */
    public RestEndpoint header(String name, String value) {
        Requests.requireHeader(name, value);
        return headers((method, url) -> Map.of(name, value));
    }

    /** Asks {@code hook} for headers before every attempt, giving it the method and the full URL. */
    public RestEndpoint headers(BiFunction<String, URI, Map<String, String>> hook) {
        return with(copy -> copy.headers.add(hook));
    }

    /** Sends a bearer token, which is asked for before every attempt. */
    public RestEndpoint bearerAuth(Supplier<String> token) {
        return headers((method, url) -> Map.of("Authorization", "Bearer " + token.get()));
    }

    /** Sends basic authentication in UTF-8, without waiting for a challenge. */
    public RestEndpoint basicAuth(String user, String password) {
        require(!user.contains(":"), "A user name for basic authentication cannot hold a colon");
        return header("Authorization", Requests.basic(user + ":" + password));
    }

    /** Adds a query parameter that is a credential. It is taken out of links and redirects to another origin. */
    public RestEndpoint secretParameter(String name, Supplier<String> value) {
        return with(copy -> copy.secretParameters.put(name, value));
    }

    /** Runs {@code renewCredentials} when the server answers 401, and then sends the request once more. */
    public RestEndpoint onUnauthorized(Runnable renewCredentials) {
        return with(copy -> copy.onUnauthorized = renewCredentials);
    }

    /**
     * Uses that client, for its proxy, certificates or executor. It is never closed here. If it has an authenticator,
     * links and redirects to another origin are refused. Requests use HTTP/1.1, whichever version it prefers. The retries after
     * a timeout use a copy of its settings, so that they get a new connection.
     *
     * @throws IllegalArgumentException if it follows redirects itself, which would hand credentials to any origin
     */
    public RestEndpoint client(HttpClient client) {
        require(
                client.followRedirects() == HttpClient.Redirect.NEVER,
                "The endpoint follows redirects itself, to keep credentials from other origins;"
                        + " build the client with Redirect.NEVER");
        return with(copy -> copy.client = client);
    }

    /** Bounds each attempt, from connecting to the last byte of the reply; 30 seconds by default. */
    public RestEndpoint timeout(Duration timeout) {
        return with(copy -> copy.timeout = positive(timeout));
    }

    /** How long an event stream may be silent before it counts as lost; 45 seconds by default. */
    public RestEndpoint heartbeatTimeout(Duration timeout) {
        return with(copy -> copy.heartbeatTimeout = positive(timeout));
    }

    /**
     * How often a request is repeated after a lost connection, a timeout, a rate limit, or status 408, 502, 503 or 504; twice by
     * default. A {@code POST} or {@code PATCH} is repeated only if no connection was made.
     */
    public RestEndpoint retries(int count) {
        require(count >= 0, "The number of retries must not be negative, but is " + count);
        return with(copy -> copy.retries = count);
    }

    /**
     * Sets the pauses before retries and reconnections, which double from {@code first} to {@code longest}; 200 ms and
     * 10 seconds by default. A call whose {@code Retry-After} is beyond {@code longest} fails at once.
     */
    public RestEndpoint backoff(Duration first, Duration longest) {
        require(
                first.compareTo(longest) <= 0,
                "The first pause, " + first + ", is longer than the longest, " + longest);
        return with(copy -> copy.backoff = new Backoff(positive(first), positive(longest)));
    }

    /**
     * Whether the server's ETag of a versioned record is its version in quotes, as by default. If not, a version travels
     * only in the body, and deleting is unconditional.
     */
    public RestEndpoint versionIsETag(boolean value) {
        return with(copy -> copy.versionIsETag = value);
    }

    /**
     * The version that the server gives a new record: 1, as by default, or 0, as in JPA and Spring Data REST. Typer takes
     * version 0 for "not known". So for 0, a model's version is the server's plus one.
     *
     * @throws IllegalArgumentException for any other number
     * @since 0.2.0
     */
    public RestEndpoint firstVersion(int version) {
        require(version == 0 || version == 1, "The first version must be 0 or 1, but is " + version);
        return with(copy -> copy.firstVersion = version);
    }

    /**
     * Whether {@link #modify} refuses a record that has neither a strong ETag nor a version, as by default. If not, it writes
     * such a record back unconditionally, and so can overwrite what another process wrote since the read.
     *
     * @since 0.2.0
     */
    public RestEndpoint atomicModify(boolean value) {
        return with(copy -> copy.atomicModify = value);
    }

    /**
     * The method that writes a whole record to its URL: {@code PUT}, as by default, {@code PATCH} or {@code POST}.
     *
     * @throws IllegalArgumentException for any other method
     * @since 0.2.0
     */
    public RestEndpoint updateMethod(String method) {
        String name = method.toUpperCase(Locale.ROOT);
        require(
                Set.of("PUT", "PATCH", "POST").contains(name),
                "The update method must be PUT, PATCH or POST, but is " + Texts.quote(method));
        return with(copy -> copy.updateMethod = name);
    }

    /**
     * Whether a write that is answered with 202 counts as carried out. By default it throws, since the server has only promised
     * to try. The body of a 202 is taken for the record only if it has the values that were sent.
     *
     * @since 0.2.0
     */
    public RestEndpoint acceptedIsDone(boolean value) {
        return with(copy -> copy.acceptedIsDone = value);
    }

    /**
     * Whether URLs end in a slash, as in {@code /tasks/7/}. By default a record's does not, but if the endpoint's URL ends
     * in a slash, a request that gets 404 is sent again with one.
     *
     * @since 0.2.0
     */
    public RestEndpoint trailingSlash(boolean value) {
        return with(copy -> copy.trailingSlash = value);
    }

    /** Names the parameters for the records to skip and to give; {@code offset} and {@code limit} by default. */
    public RestEndpoint pagingParameters(String offset, String limit) {
        return with(copy -> copy.paging = new PagingNames(PagingNames.Style.OFFSET, offset, limit, 0, true));
    }

    /** Pages by the index of the first record and the index after the last, as in {@code _start=20&_end=30}. */
    public RestEndpoint rangeParameters(String start, String end) {
        return with(copy -> copy.paging = new PagingNames(PagingNames.Style.RANGE, start, end, 0, true));
    }

    /**
     * Pages by number, as in {@code page=3&per_page=10}. Any offset and limit still work, also if the server ignores or lowers
     * the size. The client asks for at most 100 records a page.
     *
     * @param firstPage the number of the first page, 0 or 1
     * @throws IllegalArgumentException for any other number
     * @since 0.2.0
     */
    public RestEndpoint pageParameters(String page, String size, int firstPage) {
        require(firstPage == 0 || firstPage == 1, "The first page must be 0 or 1, but is " + firstPage);
        return with(copy -> copy.paging = new PagingNames(PagingNames.Style.NUMBERED, page, size, firstPage, true));
    }

    /**
     * Pages by a cursor, which is sent as that parameter. The cursor is the value at {@link #nextPageAt}. If that value is
     * {@code true}, as with {@code has_more}, the cursor is the id of the page's last record.
     *
     * @since 0.2.0
     */
    public RestEndpoint nextPageParameter(String name) {
        return with(copy -> copy.nextPageParameter = name);
    }

    /** Names the parameter that lists the sort keys, as in the default {@code sort=name,-age}. */
    public RestEndpoint sortParameter(String keys) {
        return with(copy -> copy.sorting = new SortNames(SortNames.Style.SIGNED, keys, null));
    }

    /** Sorts by two parameters, as in {@code _sort=name,age&_order=asc,desc}. */
    public RestEndpoint sortParameters(String keys, String directions) {
        return with(copy -> copy.sorting = new SortNames(SortNames.Style.PAIRED, keys, directions));
    }

    /**
     * Sorts as Spring Data does, by one parameter for each key: {@code sort=name,asc&sort=age,desc}.
     *
     * @since 0.2.0
     */
    public RestEndpoint repeatedSortParameter(String name) {
        return with(copy -> copy.sorting = new SortNames(SortNames.Style.REPEATED, name, null));
    }

    /**
     * Names the attributes that the server filters by, which may be none. Models and repositories apply any other filter
     * themselves, while they page through the list. By default every equality filter is sent, and a list whose records show that
     * the server ignored one throws.
     *
     * @param attributes their JSON names
     * @since 0.2.0
     */
    public RestEndpoint serverFilters(String... attributes) {
        return with(copy -> copy.serverFilters = Set.copyOf(List.of(attributes)));
    }

    /**
     * Names the attributes that the server sorts by, which may be none. For any other sort, models and repositories read the
     * whole list and sort it themselves. By default a sort is sent, and a list that shows that the server ignored it throws.
     *
     * @param attributes their JSON names
     * @since 0.2.0
     */
    public RestEndpoint serverSorts(String... attributes) {
        return with(copy -> copy.serverSorts = Set.copyOf(List.of(attributes)));
    }

    /**
     * Whether the server is a {@code ModelController} of 0.2.0 or later, and so takes ranges, searches, paths and cursors;
     * false by default. Other servers may ignore such parameters in silence, or compare times as text. So they are sent only
     * what {@linkplain IOEndpoint#supports every endpoint supports}, and Typer applies the rest while it pages through their answer.
     *
     * @since 0.2.0
     */
    public RestEndpoint typerQueries(boolean value) {
        return with(copy -> copy.typerQueries = value);
    }

    /**
     * Reads a list's records from that JSON Pointer in an envelope, such as {@code /data}. A single record is read from there
     * too, if that place has an id and the envelope has none.
     */
    public RestEndpoint recordsAt(String pointer) {
        return with(copy -> copy.recordsAt = pointer(pointer));
    }

    /**
     * Reads a single record from that JSON Pointer in the reply to a read or a write. Requests are not wrapped.
     *
     * @since 0.2.0
     */
    public RestEndpoint singleRecordAt(String pointer) {
        return with(copy -> copy.singleRecordAt = pointer(pointer));
    }

    /**
     * Where a record has its own URL; HAL's {@code /_links/self/href} by default. A record with no id gets the last segment of
     * that URL as its id.
     *
     * @since 0.2.0
     */
    public RestEndpoint selfLinkAt(String pointer) {
        return with(copy -> copy.selfLinkAt = pointer(pointer));
    }

    /**
     * Reads a list's total from that JSON Pointer, in preference to {@code X-Total-Count}. Point it at the records themselves if
     * the envelope has a member such as {@code total} or {@code next} that is not about paging.
     */
    public RestEndpoint totalAt(String pointer) {
        return with(copy -> copy.totalAt = pointer(pointer));
    }

    /** Reads the next page's URL or {@linkplain #nextPageParameter cursor} from that JSON Pointer, in preference to {@code Link}. */
    public RestEndpoint nextPageAt(String pointer) {
        return with(copy -> copy.nextPageAt = pointer(pointer));
    }

    /**
     * Reads as many pages as the query needs, and cuts the window out itself if the server ignores the paging
     * parameters. The total is -1 if the server states none and the window ends before the list does.
     *
     * @throws EndpointException if the server shows a sign of more records than can be reached, or has ignored a filter or the
     *     sort; the message names the option to set
     * @throws IllegalArgumentException if the query is not {@linkplain #supports supported}
     */
    @Override
    public Page list(Query query, IOContext context) {
        requireResource("list");
        requireSupported(query);
        return query.cursor() == null
                ? Listing.list(settings, query, context)
                : Listing.byCursor(settings, query, context);
    }

    /** See {@link #typerQueries}, {@link #serverFilters} and {@link #serverSorts}. */
    @Override
    public boolean supports(Query query) {
        Set<String> filters = settings.serverFilters;
        Set<String> sorts = settings.serverSorts;
        return (filters == null || filters.containsAll(query.filters().keySet()))
                && (sorts == null || query.orders().stream().allMatch(order -> sorts.contains(order.attribute())))
                && (settings.typerQueries ? settings.names().canSpell(query) : IOEndpoint.super.supports(query));
    }

    private void requireSupported(Query query) {
        require(
                supports(query),
                this
                        + " cannot send all of this query; use it through a model, or check typerQueries, serverFilters and serverSorts");
    }

    /** Reads a record; for a null id, the endpoint's URL itself. */
    @Override
    public JsonNode read(@Nullable String id, IOContext context) {
        return new Resource(settings, context).read(id);
    }

    @Override
    public JsonNode create(JsonNode record, IOContext context) {
        requireResource("create");
        return new Resource(settings, context).create(record);
    }

    @Override
    public JsonNode update(String id, JsonNode record, IOContext context) {
        requireResource("update");
        return new Resource(settings, context).update(id, record);
    }

    /** Sends a {@code PATCH} of {@code application/json}. How nested objects merge is up to the server. */
    @Override
    public JsonNode patch(String id, JsonNode changes, IOContext context) {
        requireResource("patch");
        return new Resource(settings, context).patch(id, changes);
    }

    /**
     * Reads the record and writes it back with {@code If-Match}, starting again if another write came between.
     *
     * @throws ConflictException if that happens 20 times in a row
     * @throws EndpointException if the record has neither a strong ETag nor a version, unless {@link #atomicModify} is off
     */
    @Override
    public JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context) {
        requireResource("modify");
        return new Resource(settings, context).modify(id, change);
    }

    @Override
    public void destroy(String id, long version, IOContext context) {
        requireResource("destroy");
        new Resource(settings, context).destroy(id, version);
    }

    /**
     * Listens to the server-sent events at {@code /events} below the URL, and returns once the server has confirmed it.
     * A stream that is lost later is connected again until the subscription is closed, and followed by
     * {@link RecordListener#resync()}.
     *
     * @throws UnavailableException if the first connection fails
     * @throws UnsupportedOperationException if the server has no event stream there
     */
    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        requireResource("subscribe");
        requireSupported(query);
        return feeds.open(settings, query, listener, context);
    }

    /** The URL without user-info and query; empty if it is relative and no owner has an address. */
    @Override
    public Optional<URI> locate(@Nullable String id, IOContext context) {
        return new Resource(settings, context).locate(id);
    }

    /** Ends the subscriptions made through this endpoint. It stays usable. */
    @Override
    public void close() {
        feeds.close();
    }

    @Override
    public String toString() {
        return "REST endpoint " + (settings.fetchMethod == null ? "" : settings.fetchMethod + " ") + settings.url;
    }

    private RestEndpoint with(Consumer<Settings> change) {
        return new RestEndpoint(settings.with(change));
    }

    private void requireResource(String operation) {
        if (settings.fetchMethod != null) {
            throw new UnsupportedOperationException(this + " only fetches one model; it cannot " + operation);
        }
    }

    private static JsonPointer pointer(String text) {
        Pointers.parse(text);
        return JsonPointer.compile(text);
    }

    private static Duration positive(Duration time) {
        require(time.compareTo(Duration.ofMillis(1)) >= 0, "A timeout or pause must be at least 1 ms, but is " + time);
        return time.compareTo(LONGEST_WAIT) > 0 ? LONGEST_WAIT : time;
    }

    private static void require(boolean holds, String message) {
        if (!holds) {
            throw new IllegalArgumentException(message);
        }
    }
}
