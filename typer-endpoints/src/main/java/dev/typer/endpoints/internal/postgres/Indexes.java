package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.internal.record.DaemonThreads;
import dev.typer.internal.record.UniqueKey;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.Key;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Makes the indexes of one table. They are built concurrently, which blocks no write but waits for every transaction that
 * is older, perhaps the caller's own. So the work has its own thread and connection. A failure is only logged, since queries
 * give the same answers, and values stay unique, without an index.
 */
final class Indexes {
    private static final System.Logger LOG = System.getLogger("dev.typer.endpoints");
    private static final Duration START_UP_WAIT = Duration.ofSeconds(30);
    private static final Duration LOCK_POLL = Duration.ofMillis(100);

    private final ConnectionPool pool;
    private final TableSite site;
    private final Table table;
    private final Set<Object> requested = ConcurrentHashMap.newKeySet();
    private final Set<Key> ready = ConcurrentHashMap.newKeySet();
    private final Map<UniqueKey, UniqueIndex> uniqueIndexes = new ConcurrentHashMap<>();
    private final List<Thread> builders = new CopyOnWriteArrayList<>();

    private volatile boolean waitedInVain;
    private volatile boolean closed;

    /** What the table has for a unique key. */
    enum UniqueIndex {
        NONE,
        /** Stored records clash, so the index only speeds up the search for a value. */
        PLAIN,
        UNIQUE
    }

    private interface Build {
        void run(Connection connection) throws SQLException;
    }

    Indexes(ConnectionPool pool, TableSite site) {
        this.pool = pool;
        this.site = site;
        this.table = site.table;
    }

    IndexedKeys ready() {
        return new IndexedKeys(List.copyOf(ready));
    }

    UniqueIndex indexOf(UniqueKey key) {
        return uniqueIndexes.getOrDefault(key, UniqueIndex.NONE);
    }

    /** Starts to make the indexes of those keys, unless it has done so before. */
    void request(List<Key> keys) {
        if (!requested.containsAll(keys)) {
            start(keys, this::build);
        }
    }

    /** Like {@link #request}, and reports the records that clash. */
    void requestUnique(List<UniqueKey> keys) {
        if (!requested.containsAll(keys)) {
            start(keys, fresh -> fresh.forEach(this::buildUnique));
        }
    }

    private synchronized <K> void start(List<K> keys, Consumer<List<K>> work) {
        List<K> fresh = keys.stream().filter(key -> !requested.contains(key)).toList();
        Thread builder = DaemonThreads.named("typer-postgres-index").newThread(() -> work.accept(fresh));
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
        Supplier<List<Key>> lacking =
                () -> keys.stream().filter(key -> !ready.contains(key)).toList();
        Build build = connection -> {
            for (Key key : keys) {
                if (missing(IndexSql.of(table, key), connection).isEmpty()) {
                    ready.add(key);
                }
            }
            if (make(indexesOf(lacking.get()), connection)) {
                ready.addAll(keys);
            }
        };
        attempt(
                build,
                failure -> tell(
                        "The indexes for " + lacking.get(),
                        failure,
                        "Queries work without them, but more slowly",
                        indexesOf(lacking.get())));
    }

    private List<IndexSql> indexesOf(List<Key> keys) {
        return keys.stream()
                .flatMap(key -> IndexSql.of(table, key).stream())
                .distinct()
                .toList();
    }

    private void buildUnique(UniqueKey key) {
        UniqueSql sql = new UniqueSql(table, key);
        List<IndexSql> unique = List.of(sql.index(true));
        Build build = connection -> {
            List<List<String>> clashes = missing(unique, connection).isEmpty()
                    ? List.of()
                    : sql.clashes()
                            .rows(
                                    connection,
                                    row -> List.of((String[]) row.getArray(1).getArray()));
            key.report("the table " + table, clashes);
            if (make(clashes.isEmpty() ? unique : List.of(sql.index(false)), connection)) {
                uniqueIndexes.put(key, clashes.isEmpty() ? UniqueIndex.UNIQUE : UniqueIndex.PLAIN);
            }
        };
        attempt(
                build,
                failure -> tell(
                        "The unique index for " + key,
                        failure,
                        "Values stay unique without it, but each write of one reads the whole table, and waits for the others",
                        unique));
    }

    private void attempt(Build build, Consumer<Exception> onFailure) {
        try {
            pool.autoCommitting(connection -> {
                site.requireDatabase(connection);
                build.run(connection);
                return true;
            });
        } catch (SQLException | EndpointException failure) {
            if (!closed) {
                onFailure.accept(failure);
            }
        }
    }

    /** Makes those of the indexes that are missing. Returns false if the endpoint was closed first. */
    private boolean make(List<IndexSql> indexes, Connection connection) throws SQLException {
        if (missing(indexes, connection).isEmpty()) {
            return true;
        }
        while (!IndexTurn.tryWith(pool, connection, () -> makeMissing(indexes, connection))) {
            Threads.pause(LOCK_POLL);
            if (closed) {
                return false;
            }
        }
        return true;
    }

    private void makeMissing(List<IndexSql> indexes, Connection connection) throws SQLException {
        for (IndexSql index : missing(indexes, connection)) {
            make(index, connection);
        }
        // The planner knows nothing about an expression until the table is analyzed.
        Sql.of("ANALYZE " + table.sql()).run(connection);
    }

    private void make(IndexSql index, Connection connection) throws SQLException {
        try {
            for (String statement : index.statements(table)) {
                Sql.of(statement).run(connection);
            }
        } catch (SQLException failure) {
            if (Failures.isDuplicate(failure)) {
                // What is left of a unique index would refuse every write to the records that clash.
                Sql.of(index.drop(table)).run(connection);
            }
            throw failure;
        }
    }

    /** The indexes that do not exist, or whose making was cut short. */
    private List<IndexSql> missing(List<IndexSql> indexes, Connection connection) throws SQLException {
        List<String> valid = Sql.of(
                        "SELECT c.relname FROM pg_index i JOIN pg_class c ON c.oid = i.indexrelid"
                                + " WHERE i.indrelid = ?::regclass AND i.indisvalid",
                        table.sql())
                .rows(connection, row -> row.getString(1));
        return indexes.stream().filter(index -> !valid.contains(index.name())).toList();
    }

    private void tell(String what, Exception failure, String consequence, List<IndexSql> indexes) {
        String statements = indexes.stream()
                .flatMap(index -> index.statements(table).stream())
                .map(statement -> statement + ";\n")
                .collect(Collectors.joining());
        LOG.log(
                Level.WARNING,
                what + " of " + table + " could not be made: "
                        + Texts.printable(String.valueOf(failure.getMessage())
                                .lines()
                                .findFirst()
                                .orElse(""))
                        + ". " + consequence + ". Have the table's owner run this SQL, and restart:\n"
                        + statements + "ANALYZE " + table.sql() + ";");
    }
}
