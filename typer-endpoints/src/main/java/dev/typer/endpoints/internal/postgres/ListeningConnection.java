package dev.typer.endpoints.internal.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGNotification;

/** A borrowed connection that has run LISTEN. It needs the PostgreSQL driver's own API. */
final class ListeningConnection implements AutoCloseable {
    private static final int POLL_MILLIS = 100;
    private static final int REPLY_MILLIS = 15_000;
    private static final long PING_NANOS = TimeUnit.SECONDS.toNanos(5);

    private final Connection connection;
    private final PGConnection driver;
    private final boolean autoCommit;
    private final int networkTimeout;
    private long lastPing = System.nanoTime();

    private ListeningConnection(Connection connection) throws SQLException {
        this.connection = connection;
        driver = connection.unwrap(PGConnection.class);
        autoCommit = connection.getAutoCommit();
        networkTimeout = connection.getNetworkTimeout();
    }

    static ListeningConnection open(ConnectionPool pool, TableSite site) throws SQLException {
        Connection connection = pool.borrow();
        try {
            ListeningConnection listening = new ListeningConnection(connection);
            ConnectionPool.requireNoTransaction(connection);
            // Notifications arrive only between transactions.
            connection.setAutoCommit(true);
            connection.setNetworkTimeout(Runnable::run, REPLY_MILLIS);
            site.requireDatabase(connection);
            Sql.of("LISTEN " + Notifications.CHANNEL).run(connection);
            return listening;
        } catch (SQLException | RuntimeException failure) {
            connection.close();
            throw failure;
        }
    }

    Connection connection() {
        return connection;
    }

    /** The payloads that have arrived, after a short wait if there are none. */
    List<String> poll() throws SQLException {
        // A connection that the network dropped without a word looks like a quiet one until something is sent.
        if (System.nanoTime() - lastPing > PING_NANOS) {
            Sql.of("SELECT 1").run(connection);
            lastPing = System.nanoTime();
        }
        return payloads(driver.getNotifications(POLL_MILLIS), Notifications.CHANNEL);
    }

    static List<String> payloads(PGNotification @Nullable [] arrived, String channel) {
        return Stream.ofNullable(arrived)
                .flatMap(Arrays::stream)
                .filter(notification -> notification.getName().equals(channel))
                .map(PGNotification::getParameter)
                .toList();
    }

    /** Hands the connection back as it came. If it is broken, the failing statement tells the pool so. */
    @Override
    public void close() throws SQLException {
        try (connection) {
            Sql.of("UNLISTEN " + Notifications.CHANNEL).run(connection);
            driver.getNotifications();
            connection.setNetworkTimeout(Runnable::run, networkTimeout);
            connection.setAutoCommit(autoCommit);
        }
    }
}
