package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.spring.ClassPath;
import dev.typer.io.EndpointException;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/**
 * Where connections come from that are in no transaction of Spring's.
 *
 * @param sharesSessions whether a pooler, such as PgBouncer in transaction mode, gives each transaction whichever session is
 *     free. Nothing may then outlast a transaction: no prepared statement, no lock and no {@code LISTEN}.
 */
record ConnectionPool(DataSource source, boolean sharesSessions) {
    private static final boolean DRIVER = ClassPath.has("org.postgresql.PGConnection");

    interface Work<T> {
        T run(Connection connection) throws SQLException;
    }

    /** Finds out, on one of a data source's connections, whether they share sessions. */
    static ConnectionPool of(DataSource source, Connection connection) throws SQLException {
        return new ConnectionPool(source, DRIVER && Poolers.sharesSessions(source, connection));
    }

    Connection borrow() throws SQLException {
        return borrowThrough(source);
    }

    /** @param front the data source, or a proxy of it */
    Connection borrowThrough(DataSource front) throws SQLException {
        Connection connection = front.getConnection();
        try {
            if (sharesSessions) {
                Poolers.nameNoStatements(connection);
            }
            return connection;
        } catch (SQLException | RuntimeException failure) {
            try (connection) {
                throw failure;
            }
        }
    }

    /** Runs work on a connection of its own, on which each statement commits. */
    <T> T autoCommitting(Work<T> work) throws SQLException {
        try (Connection connection = borrow()) {
            return withAutoCommit(true, connection, work);
        }
    }

    /** Runs work on a connection that is in nobody's transaction, and leaves its setting as it was. */
    static <T> T withAutoCommit(boolean autoCommit, Connection connection, Work<T> work) throws SQLException {
        boolean before = connection.getAutoCommit();
        requireNoTransaction(connection);
        connection.setAutoCommit(autoCommit);
        try {
            return work.run(connection);
        } finally {
            if (!connection.isClosed()) {
                connection.setAutoCommit(before);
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

    /** Tells a pool that merely has auto-commit off from a data source that hands out somebody's transaction. */
    static boolean hasUncommittedWrites(Connection connection) throws SQLException {
        return Sql.of("SELECT pg_current_xact_id_if_assigned() IS NOT NULL")
                .single(connection, row -> row.getBoolean(1));
    }
}
