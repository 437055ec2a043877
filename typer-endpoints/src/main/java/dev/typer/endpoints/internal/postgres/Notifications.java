package dev.typer.endpoints.internal.postgres;

import dev.typer.endpoints.internal.storage.Threads;
import dev.typer.internal.record.Backoff;
import dev.typer.internal.record.DaemonThreads;
import dev.typer.io.EndpointException;
import java.lang.System.Logger.Level;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The one thread and connection that listen for all tables of a data source in one database, while any of them has a subscriber. */
final class Notifications {
    static final String CHANNEL = "typer";

    private static final System.Logger LOG = System.getLogger("dev.typer.endpoints");
    private static final List<Notifications> RUNNING = new ArrayList<>();
    private static final Backoff RECONNECTING = new Backoff(Duration.ofMillis(100), Duration.ofSeconds(5));
    private static final long STOP_MILLIS = 1_000;

    private final ConnectionPool pool;
    private final TableSite site;
    private final Set<Feed> feeds = new CopyOnWriteArraySet<>();
    private final ReentrantLock starting = new ReentrantLock();
    private volatile @Nullable Thread thread;
    private volatile boolean stopped;

    private Notifications(ConnectionPool pool, TableSite site) {
        this.pool = pool;
        this.site = site;
    }

    /** On return, every later commit is either announced to the feed or followed by a resync. */
    static Notifications join(ConnectionPool pool, TableSite site, Feed feed) throws SQLException {
        Notifications shared;
        synchronized (RUNNING) {
            shared = RUNNING.stream()
                    .filter(each -> each.serves(pool, site))
                    .findFirst()
                    .orElse(null);
            if (shared == null) {
                shared = new Notifications(pool, site);
                RUNNING.add(shared);
            }
            shared.feeds.add(feed);
        }
        try {
            shared.start();
            return shared;
        } catch (SQLException | RuntimeException failure) {
            shared.leave(feed);
            throw failure;
        }
    }

    /** A data source that routes by tenant leads to several databases. */
    private boolean serves(ConnectionPool otherPool, TableSite otherSite) {
        return pool.source().equals(otherPool.source()) && site.databaseKey().equals(otherSite.databaseKey());
    }

    /** The last to leave waits a moment for the connection to go back, so that the pool can be closed next. */
    void leave(Feed feed) {
        synchronized (RUNNING) {
            feeds.remove(feed);
            if (!feeds.isEmpty()) {
                return;
            }
            RUNNING.remove(this);
            stopped = true;
        }
        Thread listening = thread;
        try {
            if (listening != null) {
                listening.join(STOP_MILLIS);
            }
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
        }
    }

    private void start() throws SQLException {
        starting.lock();
        try {
            if (thread == null) {
                ListeningConnection first = ListeningConnection.open(pool, site);
                Thread listening = DaemonThreads.named("typer-postgres-listen").newThread(() -> run(first));
                listening.start();
                thread = listening;
            }
        } finally {
            starting.unlock();
        }
    }

    private void run(ListeningConnection first) {
        for (ListeningConnection next = first; next != null; next = reconnect()) {
            try (ListeningConnection listening = next) {
                while (!stopped) {
                    List<String> payloads = listening.poll();
                    for (Feed feed : feeds) {
                        feed.announce(payloads, listening.connection());
                    }
                }
            } catch (SQLException | RuntimeException | OutOfMemoryError failure) {
                Level level = stopped ? Level.DEBUG : Level.WARNING;
                LOG.log(level, "The connection for live updates from PostgreSQL is lost; reconnecting", failure);
            }
        }
    }

    private @Nullable ListeningConnection reconnect() {
        boolean refused = false;
        for (int pauses = 0; !stopped; pauses++) {
            Threads.pause(RECONNECTING.pause(pauses));
            try {
                ListeningConnection listening = ListeningConnection.open(pool, site);
                // Only now, or a write between the subscribers' list and the LISTEN would be missed.
                feeds.forEach(Feed::resync);
                return listening;
            } catch (SQLException | RuntimeException failure) {
                // A refusal, unlike an outage, does not pass by itself.
                boolean isNews = failure instanceof EndpointException && !refused;
                refused |= isNews;
                LOG.log(
                        isNews ? Level.ERROR : Level.DEBUG,
                        "PostgreSQL is still out of reach for live updates",
                        failure);
            }
        }
        return null;
    }
}
