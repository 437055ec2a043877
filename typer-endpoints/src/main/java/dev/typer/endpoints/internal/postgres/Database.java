package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.postgres.ConnectionPool.Work;
import dev.typer.endpoints.internal.spring.ClassPath;
import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.io.EndpointException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.List;
import java.util.Objects;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * Borrows a connection for one piece of work, and knows whose transaction that runs in. In the caller's transaction the
 * work gets a savepoint, so that its failure spoils nothing, and is never committed here.
 */
final class Database {
    private static final boolean SPRING = ClassPath.has("org.springframework.jdbc.datasource.DataSourceUtils");

    final ConnectionPool connections;
    final TableSite site;

    private final DataSource source;
    private final DataSource pool;
    private final boolean joinsSpring;

    /** Whether the pool's connections come with auto-commit on. Spring restores that, which commits what is pending. */
    private final boolean poolAutoCommits;

    /** Finds or creates the table. */
    Database(DataSource source, Table table) throws SQLException {
        DataSource behind = SPRING ? SpringTransactions.poolBehind(source) : null;
        this.source = source;
        this.pool = behind == null ? source : behind;
        this.joinsSpring = behind != null;
        try (Connection connection = pool.getConnection()) {
            poolAutoCommits = connection.getAutoCommit();
            connections = ConnectionPool.of(pool, connection);
            site = readCommitted(connection, same -> new TableSite(same, table));
        }
    }

    /** Equal for the databases whose statements can share a transaction. */
    Object realm() {
        return List.of(pool, joinsSpring);
    }

    boolean inTransaction() {
        return GuardTransaction.current(pool) != null || (joinsSpring && SpringTransactions.inTransaction(pool));
    }

    GuardTransaction guard(Table table) throws SQLException {
        GuardTransaction outer = GuardTransaction.current(pool);
        if (outer != null) {
            return new GuardTransaction(pool, table, outer.connection, true);
        }
        guardAgainstEndedTransaction();
        Connection connection = borrow();
        try {
            return new GuardTransaction(
                    pool, table, connection, !connection.getAutoCommit() && isCallersTransaction(connection));
        } catch (SQLException | RuntimeException failure) {
            try (connection) {
                throw failure;
            }
        }
    }

    /** Under a guard, whether statements miss what others have committed since the transaction began. */
    boolean readsSnapshot() throws SQLException {
        return Objects.requireNonNull(GuardTransaction.current(pool)).isInCallersTransaction()
                && !rows(Sql.of("SHOW transaction_isolation"), row -> row.getString(1))
                        .get(0)
                        .startsWith("read ");
    }

    /** Runs one statement, which is committed unless the caller has a transaction. */
    <T> List<T> rows(Sql sql, Sql.Row<T> reader) throws SQLException {
        return run(true, connection -> site.rows(sql, connection, reader));
    }

    /** Like {@link #rows}, for a statement that must not be left on a connection which nobody is going to commit. */
    <T> List<T> write(Sql sql, Sql.Row<T> reader) throws SQLException {
        if (GuardTransaction.current(pool) == null) {
            guardAgainstEndedTransaction();
        }
        return rows(sql, reader);
    }

    private void guardAgainstEndedTransaction() throws SQLException {
        if (!joinsSpring || poolAutoCommits) {
            return;
        }
        if (inTransaction() && !SpringTransactions.watchesForLateWrites(pool)) {
            SpringTransactions.commitIfLate(pool, mayCommitBorrowed());
        } else if (SpringTransactions.isAfterTransaction(pool) && !mayCommitBorrowed()) {
            throw new EndpointException(
                    "The transaction has ended, and its connection has other writes that nobody will "
                            + "commit, so nothing was written; use a new transaction, as with REQUIRES_NEW");
        }
    }

    private boolean mayCommitBorrowed() throws SQLException {
        if (SpringTransactions.isOnlyResource(pool)) {
            return true;
        }
        try (Connection connection = borrow()) {
            return connection.getAutoCommit() || !ConnectionPool.hasUncommittedWrites(connection);
        }
    }

    /** Whether a statement on a connection with auto-commit off is part of a transaction that someone else ends. */
    private boolean isCallersTransaction(Connection connection) throws SQLException {
        boolean ended =
                joinsSpring && SpringTransactions.isAfterTransaction(pool) && SpringTransactions.isOnlyResource(pool);
        return inTransaction() || (!ended && ConnectionPool.hasUncommittedWrites(connection));
    }

    /** Runs a statement whose only lasting effect is on a sequence. Its locks end with it, even in a transaction. */
    <T> List<T> rowsWithoutKeepingLocks(Sql sql, Sql.Row<T> reader) throws SQLException {
        return run(false, connection -> site.rows(sql, connection, reader));
    }

    /** Runs a statement in a read-committed transaction of its own, which sees what the caller's snapshot does not. */
    <T> List<T> rowsApart(Sql sql, Sql.Row<T> reader) throws SQLException {
        try (Connection connection = connections.borrow()) {
            return readCommitted(connection, same -> site.rows(sql, same, reader));
        }
    }

    private static <T> T readCommitted(Connection connection, Work<T> work) throws SQLException {
        Work<T> isolated = same -> {
            Sql.of("SET TRANSACTION ISOLATION LEVEL READ COMMITTED").run(same);
            return work.run(same);
        };
        return ConnectionPool.withAutoCommit(false, connection, same -> inOwnTransaction(same, true, isolated));
    }

    /** Refuses a caller who may not hear this table's changes, and tells whether row-level security limits the caller's view. */
    boolean admitSubscriber() throws SQLException {
        record Caller(boolean seesSomeRows, boolean isOnOwnServer) {}
        Sql policy = Sql.of("SELECT row_security_active(?::regclass)", site.table.sql());
        Caller caller = run(
                true,
                connection -> new Caller(
                        site.rowsInOwnDatabase(policy, connection, row -> row.getBoolean(1))
                                .get(0),
                        site.isOwnServer(connection)));
        if (!caller.isOnOwnServer()) {
            // Only outside a read-only transaction does a replica differ from another tenant's server.
            try (Connection connection = connections.borrow()) {
                readCommitted(connection, same -> {
                    site.requireDatabase(same);
                    return true;
                });
            }
        }
        return caller.seesSomeRows();
    }

    private Connection borrow() throws SQLException {
        if (Thread.currentThread().isInterrupted()) {
            throw Threads.interrupted(new InterruptedException());
        }
        // Asking the proxy for a connection that Spring does not hold yet would tie it to another pool's transaction.
        return connections.borrowThrough(joinsSpring && SpringTransactions.holdsConnection(pool) ? source : pool);
    }

    private <T> T run(boolean keep, Work<T> statement) throws SQLException {
        GuardTransaction guard = GuardTransaction.current(pool);
        if (guard != null) {
            try {
                return withSavepoint(guard.connection, keep, statement);
            } catch (SQLException failure) {
                guard.note(failure);
                throw failure;
            }
        }
        try (Connection connection = borrow()) {
            boolean autoCommit = connection.getAutoCommit();
            if (!autoCommit && isCallersTransaction(connection)) {
                return withSavepoint(connection, keep, statement);
            }
            while (true) {
                try {
                    return autoCommit ? statement.run(connection) : inOwnTransaction(connection, keep, statement);
                } catch (SQLException failure) {
                    // A pool may default to an isolation level at which the loser of a race has to start over.
                    if (!Failures.isRace(failure)) {
                        throw failure;
                    }
                }
            }
        }
    }

    private static <T> T inOwnTransaction(Connection connection, boolean keep, Work<T> work) throws SQLException {
        try (Undo undo = new Undo(connection, null)) {
            T result = work.run(connection);
            if (keep) {
                connection.commit();
                undo.needed = false;
            }
            return result;
        }
    }

    private static <T> T withSavepoint(Connection connection, boolean keep, Work<T> work) throws SQLException {
        try (Undo undo = new Undo(connection, connection.setSavepoint())) {
            T result = work.run(connection);
            undo.needed = !keep;
            return result;
        }
    }

    /** A resource, so that a rollback that fails too does not hide the first failure. */
    private static final class Undo implements AutoCloseable {
        private final Connection connection;
        private final @Nullable Savepoint savepoint;
        private boolean needed = true;

        Undo(Connection connection, @Nullable Savepoint savepoint) {
            this.connection = connection;
            this.savepoint = savepoint;
        }

        @Override
        public void close() throws SQLException {
            if (savepoint != null) {
                if (needed) {
                    connection.rollback(savepoint);
                }
                connection.releaseSavepoint(savepoint);
            } else if (needed) {
                connection.rollback();
            }
        }
    }
}
