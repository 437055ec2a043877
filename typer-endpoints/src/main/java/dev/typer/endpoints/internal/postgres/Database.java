package dev.typer.endpoints.internal.postgres;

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

    private final DataSource source;
    private final DataSource pool;
    private final boolean joinsSpring;

    /** Whether the pool's connections come with auto-commit on. Spring restores that, which commits what is pending. */
    private volatile boolean poolAutoCommits;

    interface Work<T> {
        T run(Connection connection) throws SQLException;
    }

    Database(DataSource source) {
        DataSource behind = SPRING ? SpringTransactions.poolBehind(source) : null;
        this.source = source;
        this.pool = behind == null ? source : behind;
        this.joinsSpring = behind != null;
    }

    /** Where connections come from that are in no transaction of Spring's. */
    DataSource pool() {
        return pool;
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
        return run(true, connection -> sql.rows(connection, reader));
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
            return connection.getAutoCommit() || !hasUncommittedWrites(connection);
        }
    }

    /** Whether a statement on a connection with auto-commit off is part of a transaction that someone else ends. */
    private boolean isCallersTransaction(Connection connection) throws SQLException {
        boolean ended =
                joinsSpring && SpringTransactions.isAfterTransaction(pool) && SpringTransactions.isOnlyResource(pool);
        return inTransaction() || (!ended && hasUncommittedWrites(connection));
    }

    /** Runs a statement whose only lasting effect is on a sequence. Its locks end with it, even in a transaction. */
    <T> List<T> rowsWithoutKeepingLocks(Sql sql, Sql.Row<T> reader) throws SQLException {
        return run(false, connection -> sql.rows(connection, reader));
    }

    /** Runs work in a read-committed transaction of its own, which no rollback of the caller's undoes. */
    <T> T apart(Work<T> work) throws SQLException {
        try (Connection connection = pool.getConnection()) {
            boolean autoCommit = connection.getAutoCommit();
            poolAutoCommits = autoCommit;
            requireNoTransaction(connection);
            connection.setAutoCommit(false);
            try {
                return inOwnTransaction(connection, true, same -> {
                    Sql.of("SET TRANSACTION ISOLATION LEVEL READ COMMITTED").run(same);
                    return work.run(same);
                });
            } finally {
                if (!connection.isClosed()) {
                    connection.setAutoCommit(autoCommit);
                }
            }
        }
    }

    /** Makes sure that a connection can be used for something that commits. */
    static void requireNoTransaction(Connection connection) throws SQLException {
        if (!connection.getAutoCommit()) {
            if (hasUncommittedWrites(connection)) {
                throw new EndpointException("The data source gave a connection that is in someone else's transaction; "
                        + "create the endpoint and subscribe outside of it");
            }
            connection.commit();
        }
    }

    private Connection borrow() throws SQLException {
        if (Thread.currentThread().isInterrupted()) {
            throw Threads.interrupted(new InterruptedException());
        }
        // Asking the proxy for a connection that Spring does not hold yet would tie it to another pool's transaction.
        return (joinsSpring && SpringTransactions.holdsConnection(pool) ? source : pool).getConnection();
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

    /** Tells a pool that merely has auto-commit off from a data source that hands out somebody's transaction. */
    private static boolean hasUncommittedWrites(Connection connection) throws SQLException {
        return Sql.of("SELECT pg_current_xact_id_if_assigned() IS NOT NULL")
                .rows(connection, row -> row.getBoolean(1))
                .get(0);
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
