package dev.typer.endpoints.internal.postgres;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.ReferenceLocks;
import dev.typer.endpoints.internal.storage.Storage;
import dev.typer.endpoints.internal.storage.UniqueValues;
import dev.typer.internal.text.Allowance;
import dev.typer.io.IOContext;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.UnavailableException;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One row for each record. Every write is one statement. A row's stamp is its {@code xmin}, the transaction that last
 * wrote it, so a write by plain SQL is noticed too.
 */
public final class PostgresStorage implements Storage<String> {
    private final Database database;
    private final Table table;
    private final Feed feed;
    private final Indexes indexes;
    private final RowLocks locks;
    private final UniqueValues uniqueValues;
    private volatile boolean closed;

    /** The row that a write hit. If it hit none, the stamp of what a trigger wrote instead, if anything. */
    private record Outcome(
            @Nullable Document document, @Nullable String writer) {}

    interface Call<T> {
        T run() throws SQLException;
    }

    private PostgresStorage(Database database) {
        this.database = database;
        this.table = database.site.table;
        this.feed = new Feed(database.connections, database.site);
        this.indexes = new Indexes(database.connections, database.site);
        this.locks = new RowLocks(database, table, this);
        this.uniqueValues = new TableUniqueValues(this, database.site, indexes, locks);
    }

    public static Storage<?> open(DataSource source, String name) {
        Table table = Table.parse(name);
        try {
            return new PostgresStorage(new Database(source, table));
        } catch (SQLException failure) {
            throw Failures.translate(table, failure);
        }
    }

    @Override
    public Page list(Query query, IOContext context) {
        return listOf(query, context).page();
    }

    @Override
    public List<JsonNode> distinct(Key key, Query query, IOContext context) {
        return listOf(query, context).distinct(key);
    }

    private TableList listOf(Query query, IOContext context) {
        requireOpen();
        indexes.request(context.indexes());
        return new TableList(
                table, query, new ListSql(table, query, indexes.ready(), context), context.limits(), this::rows);
    }

    @Override
    public void prepare(IOContext context) {
        requireOpen();
        indexes.request(context.indexes());
        awaitIndexes();
    }

    void awaitIndexes() {
        // The indexes wait for the caller's own transaction.
        if (!inTransaction()) {
            indexes.await();
        }
    }

    IndexedKeys indexedKeys() {
        return indexes.ready();
    }

    @Override
    public UniqueValues uniqueValues() {
        return uniqueValues;
    }

    @Override
    public ReferenceLocks referenceLocks() {
        return locks;
    }

    @Override
    public @Nullable Found<String> find(String id, IOContext context) {
        record Row(Document document, String stamp) {}
        for (long bytes = Document.USUAL_BYTES; ; ) {
            Sql sql = Document.select(table, bytes, Sql.of("id = ?", id));
            Row found = first(rows(sql, row -> new Row(new Document(table, row), row.getString("stamp"))));
            if (found == null) {
                return null;
            } else if (found.document().hasText()) {
                Allowance.current().requireRecord(found.document().weight(context.limits()));
                return new Found<>(found.document().take(context.limits()), found.stamp());
            }
            found.document().requireSize();
            Allowance.current().requireRecord(found.document().size);
            // With some slack, in case the record is growing.
            bytes = found.document().size + found.document().size / 8;
        }
    }

    @Override
    public @Nullable Found<String> findForWrite(String id, IOContext context) {
        if (inTransaction()) {
            // A transaction has its connection anyway, so it may as well wait for the row instead of starting over.
            rows(Sql.of("SELECT FROM " + table.sql() + " WHERE id = ? FOR NO KEY UPDATE", id), row -> true);
        }
        return find(id, context);
    }

    @Override
    public @Nullable String stamp(String id) {
        return first(
                rows(Sql.of("SELECT xmin::text FROM " + table.sql() + " WHERE id = ?", id), row -> row.getString(1)));
    }

    @Override
    public boolean inTransaction() {
        return database.inTransaction();
    }

    @Override
    public long nextNumber() {
        return count(Sql.of("SELECT nextval(?::regclass) FROM pg_advisory_xact_lock_shared", table.sequenceSql()));
    }

    @Override
    public void reserve(long number) {
        // The exclusive lock keeps anyone from drawing a number between the look at the sequence and the move.
        // A sequence that is new or was restarted has no last value. Drawing shows its next one, which is then put
        // back.
        count(Sql.of(
                "SELECT (SELECT setval(name, greatest(chosen, value), used OR chosen >= value) FROM ("
                        + "SELECT name, chosen, last IS NOT NULL AS used, coalesce(last, nextval(name)) AS value "
                        + "FROM (VALUES (?::regclass, ?::bigint)) given (name, chosen), pg_sequence_last_value(name) last"
                        + ") counter) FROM pg_advisory_xact_lock",
                table.sequenceSql(),
                number));
    }

    private long count(Sql upToLock) {
        Sql sql = upToLock.add("(?, ?)", Schema.LOCKS, table.sql().hashCode());
        return call(() -> database.rowsWithoutKeepingLocks(sql, row -> row.getLong(1)))
                .get(0);
    }

    @Override
    public @Nullable JsonNode insert(String id, JsonNode record, IOContext context) {
        Sql insert = Sql.of("INSERT INTO " + table.sql() + " (id, doc) VALUES (?, ", id)
                .add(json(record, context))
                .add(")");
        Outcome outcome = write(id, Sql.of("").add(insert).add(" ON CONFLICT (id) DO NOTHING"), true);
        if (outcome.document() != null) {
            return stored(outcome, context);
        }
        String stamp = stamp(id);
        if (stamp == null) {
            // Either a policy hides the row that has this id, which is now an error, or a trigger skips the insert.
            return stored(requireHit(write(id, insert, true)), context);
        }
        return isAnotherWriters(stamp, outcome) ? null : stored(requireHit(outcome), context);
    }

    @Override
    public @Nullable JsonNode replace(String id, String stamp, JsonNode record, IOContext context) {
        Sql update = Sql.of("UPDATE " + table.sql() + " SET doc = ").add(json(record, context));
        return stored(writeIfUnchanged(id, stamp, update, true), context);
    }

    @Override
    public boolean delete(String id, String stamp, IOContext context) {
        return writeIfUnchanged(id, stamp, Sql.of("DELETE FROM " + table.sql()), false)
                        .document()
                != null;
    }

    private static Sql json(JsonNode record, IOContext context) {
        return Sql.of("convert_from(?, 'UTF8')::jsonb", (Object) Jsonb.encode(record, context.limits()));
    }

    private static @Nullable JsonNode stored(Outcome outcome, IOContext context) {
        return outcome.document() == null ? null : outcome.document().take(context.limits());
    }

    /** A write that hits no row has lost a race only if someone else has changed the row. Otherwise it was refused. */
    private Outcome writeIfUnchanged(String id, String stamp, Sql write, boolean returnsText) {
        Outcome outcome = write(id, write.add(" WHERE id = ? AND xmin::text = ?", id, stamp), returnsText);
        String now = outcome.document() == null ? stamp(id) : null;
        return now == null || (!now.equals(stamp) && isAnotherWriters(now, outcome)) ? outcome : requireHit(outcome);
    }

    /** A trigger may skip a write and make one of its own instead, as it does to mark a row as deleted. */
    private static boolean isAnotherWriters(String stamp, Outcome outcome) {
        return !stamp.equals(outcome.writer());
    }

    private Outcome requireHit(Outcome outcome) {
        if (outcome.document() == null) {
            throw Failures.refusedByRule(table, "The statement changed no row");
        }
        return outcome;
    }

    /** PostgreSQL sends the notification if the write hits a row, and only once its transaction commits. */
    private Outcome write(String id, Sql write, boolean returnsText) {
        Sql sql = Sql.of("WITH written AS (")
                .add(write)
                .add(
                        " RETURNING id, " + (returnsText ? "doc::text" : "''::text") + " AS text, pg_notify(?, ?))",
                        Notifications.CHANNEL,
                        feed.prefix() + id)
                // In the caller's transaction the statement has a savepoint, whose own id only the locks show.
                .add(
                        " SELECT id, octet_length(text) AS size, text,"
                                + " CASE WHEN id IS NULL AND pg_current_xact_id_if_assigned() IS NOT NULL"
                                + " THEN (SELECT max(transactionid::text) FROM pg_locks WHERE pid = pg_backend_pid()"
                                + " AND NOT (? AND transactionid = pg_current_xact_id_if_assigned()::xid)) END AS writer"
                                + " FROM (SELECT) one LEFT JOIN written ON true",
                        inTransaction());

        return call(() -> database.write(
                        sql,
                        row -> new Outcome(
                                row.getString("id") == null ? null : new Document(table, row),
                                row.getString("writer"))))
                .get(0);
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return call(() -> feed.subscribe(query, listener, context, database.admitSubscriber()));
    }

    private static <T> @Nullable T first(List<T> rows) {
        return rows.isEmpty() ? null : rows.get(0);
    }

    <T> List<T> rows(Sql sql, Sql.Row<T> reader) {
        return call(() -> database.rows(sql, reader));
    }

    private void requireOpen() {
        if (closed) {
            throw new UnavailableException("The PostgreSQL endpoint for " + table + " is closed");
        }
    }

    <T> T call(Call<T> call) {
        requireOpen();
        try {
            return call.run();
        } catch (SQLException failure) {
            throw Failures.translate(table, failure);
        }
    }

    @Override
    public void close() {
        closed = true;
        indexes.close();
        feed.close();
    }

    @Override
    public String toString() {
        return "the PostgreSQL endpoint for " + table;
    }
}
