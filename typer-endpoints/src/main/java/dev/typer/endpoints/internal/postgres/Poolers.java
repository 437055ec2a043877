package dev.typer.endpoints.internal.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.UUID;
import javax.sql.DataSource;
import org.postgresql.PGConnection;

/** Tells what kind of pooler stands before PostgreSQL, if any. This class is loaded only where the driver is present. */
final class Poolers {
    private static final int NOTIFICATION_MILLIS = 1_000;
    private static final int REPLY_MILLIS = 5_000;

    private Poolers() {}

    /** In doubt the answer is true, since whatever works on shared sessions works on any. */
    static boolean sharesSessions(DataSource source, Connection connection) throws SQLException {
        if (!connection.isWrapperFor(PGConnection.class)) {
            return false;
        }
        PGConnection driver = connection.unwrap(PGConnection.class);
        int threshold = driver.getPrepareThreshold();
        nameNoStatements(connection);
        // A pooler makes up the process id that it tells its client.
        boolean keepsSession = driver.getBackendPID() == processOf(connection)
                || ConnectionPool.withAutoCommit(true, connection, idle -> hearsWhileIdle(source, idle));
        if (keepsSession) {
            driver.setPrepareThreshold(threshold);
        }
        return !keepsSession;
    }

    /**
     * Keeps the driver from preparing statements under a name. In another session the name is unknown, or is that of another
     * client's statement. The setting stays, because the {@code COMMIT} of the caller's transaction is such a statement too.
     */
    static void nameNoStatements(Connection connection) throws SQLException {
        connection.unwrap(PGConnection.class).setPrepareThreshold(0);
    }

    /** Only a connection that keeps its session between transactions gets a notification then. */
    private static boolean hearsWhileIdle(DataSource source, Connection idle) throws SQLException {
        String channel = "typer_" + UUID.randomUUID().toString().replace('-', '_');
        try (Connection second = source.getConnection()) {
            PGConnection driver = second.unwrap(PGConnection.class);
            int threshold = driver.getPrepareThreshold();
            int timeout = second.getNetworkTimeout();
            nameNoStatements(second);
            second.setNetworkTimeout(Runnable::run, REPLY_MILLIS);
            try {
                return ConnectionPool.withAutoCommit(true, second, sender -> hears(idle, sender, channel));
            } finally {
                driver.setPrepareThreshold(threshold);
                second.setNetworkTimeout(Runnable::run, timeout);
            }
        } catch (SQLException noSecondSession) {
            return false;
        }
    }

    private static boolean hears(Connection idle, Connection sender, String channel) throws SQLException {
        int process = processOf(idle);
        // Unless a pooler is busy, this shows at once that it shares sessions, and spares the wait below.
        if (process != processOf(idle) || process == processOf(sender)) {
            return false;
        }
        PGConnection driver = idle.unwrap(PGConnection.class);
        Sql.of("LISTEN " + channel).run(idle);
        try {
            Sql.of("NOTIFY " + channel).run(sender);
            return ListeningConnection.payloads(driver.getNotifications(NOTIFICATION_MILLIS), channel)
                            .size()
                    == 1;
        } finally {
            Sql.of("UNLISTEN " + channel).run(idle);
        }
    }

    private static int processOf(Connection connection) throws SQLException {
        return Sql.of("SELECT pg_backend_pid()").single(connection, row -> row.getInt(1));
    }
}
