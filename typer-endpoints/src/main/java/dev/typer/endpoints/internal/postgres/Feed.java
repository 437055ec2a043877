package dev.typer.endpoints.internal.postgres;

import dev.typer.Limits;
import dev.typer.Subscription;
import dev.typer.endpoints.internal.storage.Backlog;
import dev.typer.endpoints.internal.storage.Subscribers;
import dev.typer.io.EndpointException;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The live updates of one table. A notification carries only an id, since it is limited to 8,000 bytes and any user of
 * the database can listen to it; the record is read when it arrives.
 */
final class Feed {
    /** Beyond this many records at once, as after a bulk load, listing again is cheaper and needs less memory. */
    private static final int LARGEST_BATCH = 1_000;

    private final ConnectionPool pool;
    private final TableSite site;
    private final Table table;
    private final Subscribers subscribers = new Subscribers();

    /** Stops the listening or polling; null while there is no subscriber. */
    private @Nullable Runnable stop;

    /** Whether row-level security gives some subscriber other rows than the connection that reads them for all. */
    private volatile boolean viewsDiffer;

    private volatile Limits limits = Limits.defaults();

    Feed(ConnectionPool pool, TableSite site) {
        this.pool = pool;
        this.site = site;
        this.table = site.table;
    }

    /** What comes before the id in this table's notifications. */
    String prefix() {
        return table + " ";
    }

    /** @param seesSomeRows whether row-level security applies to the subscriber */
    synchronized Subscription subscribe(Query query, RecordListener listener, IOContext context, boolean seesSomeRows)
            throws SQLException {
        if (seesSomeRows && pool.sharesSessions()) {
            throw Failures.cannotPoll(table, "would miss the rows that row-level security hides");
        }
        viewsDiffer |= seesSomeRows;
        limits = context.limits();
        if (stop == null) {
            stop = start();
        }
        Subscription subscription = subscribers.add(query, listener, context);
        return () -> {
            subscription.close();
            leaveIfUnheard();
        };
    }

    private Runnable start() throws SQLException {
        if (pool.sharesSessions()) {
            return TablePoller.start(pool, site, this)::stop;
        }
        Notifications notifications = Notifications.join(pool, site, this);
        return () -> notifications.leave(this);
    }

    synchronized void close() {
        subscribers.clear();
        leaveIfUnheard();
    }

    private synchronized void leaveIfUnheard() {
        if (stop != null && subscribers.isEmpty()) {
            stop.run();
            stop = null;
        }
    }

    void resync() {
        subscribers.resync();
    }

    /** Reports the present state of each of this table's records that the notifications name. */
    void announce(List<String> payloads, Connection connection) throws SQLException {
        String prefix = prefix();
        List<String> ids = payloads.stream()
                .filter(payload -> payload.startsWith(prefix))
                .map(payload -> payload.substring(prefix.length()))
                .distinct()
                .toList();
        announceIds(ids, connection);
    }

    void announceIds(List<String> ids, Connection connection) throws SQLException {
        if (ids.isEmpty()) {
            return;
        }
        try {
            if (ids.size() > LARGEST_BATCH || viewsDiffer) {
                resync();
            } else {
                announceRecords(ids, connection);
            }
        } catch (SQLException | EndpointException failure) {
            // The fault may be this table's alone. Its subscribers meet it again when they list.
            resync();
            if (connection.isClosed()) {
                throw failure;
            }
        }
    }

    /** Small documents come in one statement, and the others one at a time, so that a batch takes little memory. */
    private void announceRecords(List<String> ids, Connection connection) throws SQLException {
        Map<String, Document> batch = read(ids, Document.USUAL_BYTES / ids.size(), connection);
        for (String id : ids) {
            Document document = batch.remove(id);
            long heaviest = Backlog.heaviestEvent(limits);
            if (document != null && !document.hasText() && document.size <= heaviest) {
                document = read(List.of(id), heaviest, connection).get(id);
            }
            if (document == null) {
                subscribers.destroyed(id);
            } else if (document.hasText() && document.weight(limits) <= heaviest) {
                subscribers.changed(id, document.take(limits));
            } else {
                // Listing again covers the rest of the batch too.
                resync();
                return;
            }
        }
    }

    private Map<String, Document> read(List<String> ids, long bytesEach, Connection connection) throws SQLException {
        Object array = connection.createArrayOf("text", ids.toArray());
        Map<String, Document> documents = new HashMap<>();
        Document.select(table, bytesEach, Sql.of("id = ANY (?)", array))
                .rows(connection, row -> new Document(table, row))
                .forEach(document -> documents.put(document.id, document));
        return documents;
    }
}
