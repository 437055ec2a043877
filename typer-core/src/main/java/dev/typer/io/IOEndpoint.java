package dev.typer.io;

import dev.typer.Subscription;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A place that keeps JSON records: a REST resource, a directory, a table.
 *
 * <p>Every method blocks, is safe to call from many threads, and gives up with an {@link UnavailableException} if its
 * thread is interrupted while it waits. An endpoint keeps no reference to the JSON that it is given, and callers own
 * the JSON that it returns. Ids are passed as text, so 7 and "7" name one record.
 *
 * <p>When {@link IOContext#versionKey()} is set, a new record gets version 1 and each write raises it by one. A write
 * that names a version other than the stored one fails with a {@link ConflictException}. A write whose version is
 * absent, null or 0 is unconditional.
 *
 * <p>A write returns the record as stored. It may return only part of it, or an empty object, if the other side said
 * no more.
 */
public interface IOEndpoint extends AutoCloseable {
    /**
     * Lists the records that match, in creation order unless the query sorts. One that cannot be read is left out, and
     * named in {@link Page#unreadable()}.
     */
    Page list(Query query, IOContext context);

    /**
     * Whether {@link #list} and {@link #subscribe} carry out all of this query. Every endpoint must handle offset and
     * limit. By default it also supports equality {@linkplain Query#filters() filters} and {@linkplain Query#orders() orders}
     * by top-level attributes, and no more.
     *
     * <p>Typer asks before it sends a filter or an order, and before anything more: {@linkplain Query#conditions() conditions}, a {@linkplain
     * Query#sortKeys() sort} by a path, time or duration, or a {@linkplain Query#after cursor}. It sends the parts that
     * the endpoint supports, and applies the others itself while it pages through the result. So the answer is the same
     * either way, and supporting more only makes it faster. This method must be quick, and do no I/O.
     *
     * @since 0.2.0
     */
    default boolean supports(Query query) {
        return query.isPlain();
    }

    /**
     * The different values that the matching records have at a key, in any order. Nulls and repeats may be among them. The
     * query is one that this endpoint {@linkplain #supports supports}, with no sort or window.
     *
     * @return empty, the default, to have Typer list the records and collect the values itself
     * @since 0.2.0
     */
    default Optional<List<JsonNode>> distinct(Key key, Query query, IOContext context) {
        return Optional.empty();
    }

    /**
     * Gets ready for the records of a type, by making its {@linkplain IOContext#indexes() indexes}. Typer calls it at
     * start-up for types that declare any, and may call it again. All other methods must work without it. Does nothing by
     * default.
     *
     * @since 0.2.0
     */
    default void prepare(IOContext context) {}

    /**
     * Reads one record.
     *
     * @param id null for a model that has none, which only an endpoint of one resource can serve
     * @throws NotFoundException if there is no such record
     */
    JsonNode read(@Nullable String id, IOContext context);

    /**
     * Stores a new record, under its own id if it has one and else under a generated one.
     *
     * @throws ConflictException if the id is taken
     */
    JsonNode create(JsonNode record, IOContext context);

    /**
     * Replaces a record whole. The record keeps {@code id}, whatever the JSON says.
     *
     * @throws NotFoundException if there is no such record
     * @throws ConflictException if the JSON names a stale version
     */
    JsonNode update(String id, JsonNode record, IOContext context);

    /**
     * Replaces the top-level attributes named in {@code changes}, atomically, and keeps the others.
     *
     * @throws NotFoundException if there is no such record
     * @throws ConflictException if the changes name a stale version
     */
    default JsonNode patch(String id, JsonNode changes, IOContext context) {
        return modify(
                id,
                stored -> {
                    context.requireVersion(id, stored, context.versionOf(changes));
                    return ((ObjectNode) stored).setAll((ObjectNode) changes.deepCopy());
                },
                context);
    }

    /**
     * Reads a record, passes a copy to {@code change} and stores the result, with no other write in between. The
     * record keeps its id and gets the next version, whatever the result says. If {@code change} throws, nothing is
     * written and the caller gets that exception. It may be called more than once, and may read from any endpoint.
     *
     * @throws NotFoundException if there is no such record
     */
    JsonNode modify(String id, UnaryOperator<JsonNode> change, IOContext context);

    /**
     * Deletes a record.
     *
     * @param version the version that the caller last saw, or 0 to delete whatever is there, even a record that cannot
     *     be read
     * @throws NotFoundException if there is no such record
     * @throws ConflictException if the version is stale
     */
    void destroy(String id, long version, IOContext context);

    /**
     * Reports committed writes to {@code listener}. A write committed after this method returns is either reported or
     * followed by {@link RecordListener#resync()}, so subscribing and then listing misses nothing.
     *
     * @param query its filters and conditions select the records; one that stops matching is reported as destroyed, and one that
     *     never matched may be
     * @throws UnsupportedOperationException if this endpoint has no live updates, which is the default
     */
    default Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        throw new UnsupportedOperationException(this + " has no live updates");
    }

    /** The address of a record, or of the list for a null id, if this endpoint has one. Relative URLs build on it. */
    default Optional<URI> locate(@Nullable String id, IOContext context) {
        return Optional.empty();
    }

    /**
     * The endpoint that this one passes its calls on to, on the same thread and with the same records; empty by default. Only
     * Typer's memory, file and PostgreSQL endpoints can keep {@linkplain dev.typer.annotation.Unique unique values} and {@linkplain
     * dev.typer.annotation.OnDelete sound references}, so a wrapper around one of them overrides this to be allowed those too.
     *
     * @since 0.2.0
     */
    default Optional<IOEndpoint> wrapped() {
        return Optional.empty();
    }

    /** Ends all subscriptions and releases files and connections. Does nothing by default. */
    @Override
    default void close() {}
}
