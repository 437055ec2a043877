package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.internal.record.DaemonThreads;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** Looks for one table's changes again and again, where sessions are shared and no notification can be heard. */
final class TablePoller {
    private static final System.Logger LOG = System.getLogger("dev.typer.endpoints");
    private static final long SHORTEST_PAUSE_NANOS = Duration.ofMillis(200).toNanos();
    private static final long LONGEST_PAUSE_NANOS = Duration.ofSeconds(30).toNanos();

    /** A pause lasts this many times as long as the look before it, which bounds the load that a large table causes. */
    private static final int PAUSE_FACTOR = 9;

    private final ConnectionPool pool;
    private final TableSite site;
    private final Feed feed;
    private final TableChanges changes;
    private volatile boolean stopped;

    private TablePoller(ConnectionPool pool, TableSite site, Feed feed, TableChanges changes) {
        this.pool = pool;
        this.site = site;
        this.feed = feed;
        this.changes = changes;
    }

    /** On return, every later commit is either announced to the feed or followed by a resync. */
    static TablePoller start(ConnectionPool pool, TableSite site, Feed feed) throws SQLException {
        TablePoller poller = new TablePoller(
                pool, site, feed, pool.autoCommitting(connection -> TableChanges.since(connection, site.table)));
        LOG.log(
                Level.INFO,
                "Live updates poll " + site.table + ", since a pooler in transaction mode passes on no notifications");
        DaemonThreads.named("typer-postgres-poll").newThread(poller::run).start();
        return poller;
    }

    void stop() {
        stopped = true;
    }

    private void run() {
        boolean failing = false;
        for (long spent = 0; awaitNextLook(spent); ) {
            try {
                spent = pool.autoCommitting(this::look);
                failing = false;
            } catch (SQLException | RuntimeException | OutOfMemoryError failure) {
                Level level = failing || stopped ? Level.DEBUG : Level.WARNING;
                LOG.log(level, "Live updates of " + site.table + " are held up until it can be read again", failure);
                failing = true;
            }
        }
    }

    private boolean awaitNextLook(long spentNanos) {
        long pause = Math.min(Math.max(SHORTEST_PAUSE_NANOS, spentNanos * PAUSE_FACTOR), LONGEST_PAUSE_NANOS);
        Threads.pause(Duration.ofNanos(pause));
        return !stopped;
    }

    /** Returns the nanoseconds that finding the changes took. */
    private long look(Connection connection) throws SQLException {
        site.requireDatabase(connection);
        long start = System.nanoTime();
        TableChanges.Found found = changes.next(connection);
        long spent = System.nanoTime() - start;
        boolean announced = false;
        try {
            if (found.isComplete()) {
                feed.announceIds(found.ids(), connection);
                announced = true;
            }
        } finally {
            if (!announced) {
                feed.resync();
            }
        }
        return spent;
    }
}
