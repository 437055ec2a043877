package dev.typer.endpoints.internal.storage;

import dev.typer.Subscription;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The atomic steps from which {@link StoringEndpoint} builds an endpoint. A storage may keep the JSON that it is given;
 * the JSON that it returns is the caller's.
 *
 * @param <S> a stamp, which tells whether a record has been written since it was found
 */
public interface Storage<S> extends AutoCloseable {
    /** A record, and its stamp when it was found. */
    record Found<S>(JsonNode record, S stamp) {}

    /** Carries out any query. */
    Page list(Query query, IOContext context);

    List<JsonNode> distinct(Key key, Query query, IOContext context);

    /** Makes the context's indexes. */
    void prepare(IOContext context);

    UniqueValues uniqueValues();

    /** Stands for the records until they are all replaced. */
    default Object content() {
        return this;
    }

    default ReferenceLocks referenceLocks() {
        return new ProcessLocks(this);
    }

    @Nullable
    Found<S> find(String id, IOContext context);

    /** A record's stamp, or null if there is none. It works on a record that cannot be read, and takes little memory. */
    @Nullable
    S stamp(String id);

    /** Finds a record that is about to be written. */
    default @Nullable Found<S> findForWrite(String id, IOContext context) {
        return find(id, context);
    }

    /** Whether the calling thread is in a transaction or a cascade, whose locks outlast the call. */
    default boolean inTransaction() {
        return ProcessLocks.isDeleting();
    }

    /** A number above all that were given out or {@linkplain #reserve reserved}. */
    long nextNumber();

    /** Keeps {@link #nextNumber()} above a number that a caller chose as an id. */
    void reserve(long number);

    /** Returns the record as stored, or null if the id is taken. */
    @Nullable
    JsonNode insert(String id, JsonNode record, IOContext context);

    /** Returns the record as stored, or null if the stamp is out of date. */
    @Nullable
    JsonNode replace(String id, S stamp, JsonNode record, IOContext context);

    /** Returns false if the stamp is out of date. */
    boolean delete(String id, S stamp, IOContext context);

    Subscription subscribe(Query query, RecordListener listener, IOContext context);

    @Override
    void close();
}
