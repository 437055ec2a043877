package dev.typer.endpoints.internal.postgres;

import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.Storage;
import dev.typer.io.IOContext;
import dev.typer.io.Page;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import dev.typer.io.UnavailableException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One row for each record. Every step is one statement. A row's stamp is its {@code xmin}, the transaction that last
 * wrote it, so a write by plain SQL is noticed too.
 */
public final class PostgresStorage implements Storage<String> {
    private final Database database;
    private final Table table;
    private final Feed feed;
    private volatile boolean closed;

    private interface Call<T> {
        T run() throws SQLException;
    }

    private PostgresStorage(Database database, Table table) {
        this.database = database;
        this.table = table;
        this.feed = new Feed(database.pool(), table);
    }

    public static Storage<?> open(DataSource source, String name) {
        Table table = Table.parse(name);
        Database database = new Database(source);
        try {
            return new PostgresStorage(database, database.apart(connection -> Schema.prepare(connection, table)));
        } catch (SQLException failure) {
            throw Failures.translate(table, failure);
        }
    }

    @Override
    public Page list(Query query, IOContext context) {
        record Row(long total, @Nullable JsonNode record) {}
        List<Row> rows = rows(ListSql.of(table, query), row -> {
            String id = row.getString("id");
            return new Row(row.getLong("total"), id == null ? null : document(row, id, context));
        });
        return new Page(
                rows.stream().flatMap(row -> Stream.ofNullable(row.record())).toList(),
                rows.get(0).total());
    }

    @Override
    public @Nullable Found<String> find(String id, IOContext context) {
        return select(id, "", context);
    }

    @Override
    public @Nullable Found<String> findForWrite(String id, IOContext context) {
        // A transaction has its connection anyway, so it may as well wait for the row instead of starting over.
        return select(id, inTransaction() ? " FOR NO KEY UPDATE" : "", context);
    }

    private @Nullable Found<String> select(String id, String locking, IOContext context) {
        Sql sql = Sql.of("SELECT doc, xmin::text AS stamp FROM " + table.sql() + " WHERE id = ?" + locking, id);
        return first(rows(sql, row -> new Found<>(document(row, id, context), row.getString("stamp"))));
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
        String sequence = table.sequenceSql();
        count(Sql.of(
                "SELECT setval(?::regclass, greatest(?, pg_sequence_last_value(?::regclass))) FROM pg_advisory_xact_lock",
                sequence,
                number,
                sequence));
    }

    private long count(Sql upToLock) {
        Sql sql = upToLock.add("(?, ?)", Schema.LOCKS, table.sql().hashCode());
        return call(() -> database.rowsWithoutKeepingLocks(sql, row -> row.getLong(1)))
                .get(0);
    }

    @Override
    public @Nullable JsonNode insert(String id, JsonNode record, IOContext context) {
        return store(
                id,
                Sql.of(
                        "INSERT INTO " + table.sql() + " (id, doc) VALUES (?, ?::jsonb) ON CONFLICT (id) DO NOTHING",
                        id,
                        Jsonb.encode(record, context.limits())),
                context);
    }

    @Override
    public @Nullable JsonNode replace(String id, String stamp, JsonNode record, IOContext context) {
        return store(
                id,
                Sql.of(
                        "UPDATE " + table.sql() + " SET doc = ?::jsonb WHERE id = ? AND xmin::text = ?",
                        Jsonb.encode(record, context.limits()),
                        id,
                        stamp),
                context);
    }

    private @Nullable JsonNode store(String id, Sql write, IOContext context) {
        return first(rows(announced(write, "doc", id), row -> document(row, id, context)));
    }

    @Override
    public boolean delete(String id, String stamp, IOContext context) {
        Sql write = Sql.of("DELETE FROM " + table.sql() + " WHERE id = ? AND xmin::text = ?", id, stamp);
        return !rows(announced(write, "id", id), row -> true).isEmpty();
    }

    /** PostgreSQL sends the notification if the write hits a row, and only once its transaction commits. */
    private Sql announced(Sql write, String column, String id) {
        return Sql.of("WITH written AS (")
                .add(write)
                .add(
                        " RETURNING " + column + ") SELECT *, pg_notify(?, ?) FROM written",
                        Notifications.CHANNEL,
                        feed.prefix() + id);
    }

    @Override
    public Subscription subscribe(Query query, RecordListener listener, IOContext context) {
        return call(() -> feed.subscribe(query, listener, context));
    }

    private JsonNode document(ResultSet row, String id, IOContext context) throws SQLException {
        return Jsonb.decode(row.getString("doc"), table, id, context.limits());
    }

    private static <T> @Nullable T first(List<T> rows) {
        return rows.isEmpty() ? null : rows.get(0);
    }

    private <T> List<T> rows(Sql sql, Sql.Row<T> reader) {
        return call(() -> database.rows(sql, reader));
    }

    private <T> T call(Call<T> call) {
        if (closed) {
            throw new UnavailableException("The PostgreSQL endpoint for " + table + " is closed");
        }
        try {
            return call.run();
        } catch (SQLException failure) {
            throw Failures.translate(table, failure);
        }
    }

    @Override
    public void close() {
        closed = true;
        feed.close();
    }

    @Override
    public String toString() {
        return "the PostgreSQL endpoint for " + table;
    }
}
