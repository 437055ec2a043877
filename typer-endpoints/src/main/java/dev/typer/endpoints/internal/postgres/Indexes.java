package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.internal.record.DaemonThreads;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.Key;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import javax.sql.DataSource;

/**
 * Makes the indexes of one table. They are built concurrently, which blocks no write but waits for every transaction that
 * is older, perhaps the caller's own. So the work has its own thread and connection. A failure is only logged, since queries
 * give the same answers without an index.
 */
final class Indexes {
    private static final System.Logger LOG = System.getLogger("dev.typer.endpoints");
    private static final Duration START_UP_WAIT = Duration.ofSeconds(30);
    private static final Duration LOCK_POLL = Duration.ofMillis(100);

    private final DataSource pool;
    private final Table table;
    private final Set<Key> requested = ConcurrentHashMap.newKeySet();
    private final Set<Key> ready = ConcurrentHashMap.newKeySet();
    private final List<Thread> builders = new CopyOnWriteArrayList<>();

    private volatile boolean waitedInVain;
    private volatile boolean closed;

    Indexes(DataSource pool, Table table) {
        this.pool = pool;
        this.table = table;
    }

    IndexedKeys ready() {
        return new IndexedKeys(List.copyOf(ready));
    }

    /** Starts to make the indexes of those keys, unless it has done so before. */
    void request(List<Key> keys) {
        if (!requested.containsAll(keys)) {
            start(keys);
        }
    }

    private synchronized void start(List<Key> keys) {
        List<Key> fresh = keys.stream().filter(key -> !requested.contains(key)).toList();
        Thread builder = DaemonThreads.named("typer-postgres-index").newThread(() -> build(fresh));
        builder.start();
        builders.add(builder);
        requested.addAll(fresh);
    }

    /** Waits a while for the indexes that are being made. */
    void await() {
        long deadline = System.nanoTime() + START_UP_WAIT.toNanos();
        try {
            for (Thread builder : builders) {
                if (!waitedInVain) {
                    builder.join(Math.max(1, (deadline - System.nanoTime()) / 1_000_000));
                }
                if (builder.isAlive() && !waitedInVain) {
                    waitedInVain = true;
                    LOG.log(
                            Level.INFO,
                            "The indexes of " + table + " are still being made; queries are slower until then");
                }
            }
        } catch (InterruptedException interrupt) {
            throw Threads.interrupted(interrupt);
        }
    }

    /** Cancels the work. What it leaves half made is dropped and made again by the next start. */
    void close() {
        closed = true;
        builders.forEach(Thread::interrupt);
    }

    private void build(List<Key> keys) {
        try (Connection connection = pool.getConnection()) {
            boolean autoCommit = connection.getAutoCommit();
            Database.requireNoTransaction(connection);
            connection.setAutoCommit(true);
            try {
                build(keys, connection);
            } finally {
                if (!connection.isClosed()) {
                    connection.setAutoCommit(autoCommit);
                }
            }
        } catch (SQLException | EndpointException failure) {
            if (!closed) {
                tell(keys, failure);
            }
        }
    }

    private void build(List<Key> keys, Connection connection) throws SQLException {
        List<Key> lacking = new ArrayList<>();
        for (Key key : keys) {
            (missing(key, connection).isEmpty() ? ready : lacking).add(key);
        }
        if (lacking.isEmpty()) {
            return;
        }
        // A statement that waited for the lock would be a transaction that the other node's build waits for.
        while (!ask(connection, "SELECT pg_try_advisory_lock(?, 1)")) {
            Threads.pause(LOCK_POLL);
            if (closed) {
                return;
            }
        }
        try {
            for (Key key : lacking) {
                for (IndexSql index : missing(key, connection)) {
                    Sql.of("DROP INDEX CONCURRENTLY IF EXISTS " + new Table(table.schema(), index.name()).sql())
                            .run(connection);
                    Sql.of(index.statement()).run(connection);
                }
            }
            // The planner knows nothing about an expression until the table is analyzed.
            Sql.of("ANALYZE " + table.sql()).run(connection);
            ready.addAll(lacking);
        } finally {
            ask(connection, "SELECT pg_advisory_unlock(?, 1)");
        }
    }

    private static boolean ask(Connection connection, String aboutLock) throws SQLException {
        return Sql.of(aboutLock, Schema.LOCKS)
                .rows(connection, row -> row.getBoolean(1))
                .get(0);
    }

    /** The indexes of a key that do not exist, or whose making was cut short. */
    private List<IndexSql> missing(Key key, Connection connection) throws SQLException {
        List<String> valid = Sql.of(
                        "SELECT c.relname FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid"
                                + " WHERE i.indrelid = ?::regclass AND i.indisvalid",
                        table.sql())
                .rows(connection, row -> row.getString(1));
        return IndexSql.of(table, key).stream()
                .filter(index -> !valid.contains(index.name()))
                .toList();
    }

    private void tell(List<Key> keys, Exception failure) {
        List<Key> lacking = keys.stream().filter(key -> !ready.contains(key)).toList();
        String statements = lacking.stream()
                .flatMap(key -> IndexSql.of(table, key).stream())
                .distinct()
                .map(index -> "DROP INDEX CONCURRENTLY IF EXISTS " + new Table(table.schema(), index.name()).sql()
                        + ";\n" + index.statement() + ";\n")
                .collect(Collectors.joining());
        LOG.log(
                Level.WARNING,
                "The indexes for " + lacking + " of " + table + " could not be made: "
                        + Texts.printable(String.valueOf(failure.getMessage())
                                .lines()
                                .findFirst()
                                .orElse(""))
                        + ". Queries work without them, but more slowly. Have the table's owner run this SQL, and restart:\n"
                        + statements + "ANALYZE " + table.sql() + ";");
    }
}
