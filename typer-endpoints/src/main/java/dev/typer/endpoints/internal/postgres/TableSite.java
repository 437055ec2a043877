package dev.typer.endpoints.internal.postgres;

import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import java.lang.System.Logger.Level;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The server, database and schema in which an endpoint found its table. A data source may switch any of them by the calling
 * thread's tenant.
 *
 * <p>Every statement names the schema, so a connection with another search path is refused. A statement on another database
 * reaches the table of that database, as it should. It is refused only if it relies on what Typer's own threads do, since
 * they have no tenant: live updates, and the indexes that keep values unique.
 */
final class TableSite {
    private static final System.Logger LOG = System.getLogger("dev.typer.endpoints");
    private static final Pattern ELSEWHERE = Pattern.compile("(?s)<<typer (.*)>>");
    private static final String SERVER_START = "extract(epoch FROM pg_postmaster_start_time())::text";

    final Table table;

    /** The table as the application named it, which may leave the schema to the search path. */
    private final Table named;

    private final String database;
    private final @Nullable String firstSchema;
    private final String serverStart;
    private final String address;

    /** An address keeps its meaning through a restart or a failover, so the server is compared only at a new one. */
    private final Set<String> ownAddresses = ConcurrentHashMap.newKeySet();

    private final AtomicBoolean warned = new AtomicBoolean();
    private volatile boolean keepsUniqueValues;

    /** Creates the table if need be, as {@link Schema#prepare} does. */
    TableSite(Connection connection, Table named) throws SQLException {
        record Session(String database, @Nullable String firstSchema, String serverStart) {}
        this.named = named;
        table = Schema.prepare(connection, named);
        Session session = Sql.of("SELECT current_database(), current_schema(), " + SERVER_START)
                .single(connection, row -> new Session(row.getString(1), row.getString(2), row.getString(3)));
        database = session.database();
        firstSchema = session.firstSchema();
        serverStart = session.serverStart();
        address = addressOf(connection);
        ownAddresses.add(address);
    }

    /** Equal for the tables whose notifications one connection hears. */
    Object databaseKey() {
        return List.of(address, database);
    }

    /** From now on no statement may go to another database. */
    void keepUniqueValues() {
        keepsUniqueValues = true;
    }

    /** Runs a caller's statement, unless the connection leads to the wrong table. That takes no further round trip. */
    <T> List<T> rows(Sql sql, Connection connection, Sql.Row<T> reader) throws SQLException {
        if (keepsUniqueValues) {
            return rowsInOwnDatabase(sql, connection, reader);
        } else if (!isOwnServer(connection) && !connection.isReadOnly() && !warned.getAndSet(true)) {
            LOG.log(
                    Level.WARNING,
                    () -> "The data source of " + table + " leads to more than one database or server. If it"
                            + " routes by tenant, note that stores, live updates, indexes and asynchronous calls do not; open one"
                            + " endpoint for each tenant");
        }
        return named.schema().isEmpty()
                ? onOwnSearchPath(Sql.of("false"), sql, connection, reader)
                : sql.rows(connection, reader);
    }

    /** Like {@link #rows}, and refuses another database too. */
    <T> List<T> rowsInOwnDatabase(Sql sql, Connection connection, Sql.Row<T> reader) throws SQLException {
        requireServer(connection, true);
        return onOwnSearchPath(inOtherDatabase(), sql, connection, reader);
    }

    private <T> List<T> onOwnSearchPath(Sql elsewhere, Sql sql, Connection connection, Sql.Row<T> reader)
            throws SQLException {
        if (named.schema().isEmpty()) {
            // A tenant whose own schema has no such table must not fall through to the one that start-up made.
            elsewhere.add(
                    " OR coalesce(current_schema(), '') <> ?"
                            + " OR coalesce(to_regclass(?) <> to_regclass(?), NOT ? = ANY (current_schemas(false)))",
                    Objects.requireNonNullElse(firstSchema, ""),
                    named.sql(),
                    table.sql(),
                    table.schema());
        }
        return unless(elsewhere, sql, connection, reader);
    }

    /** For Typer's own work, which names each schema and so runs under any search path. */
    void requireDatabase(Connection connection) throws SQLException {
        requireServer(connection, false);
        unless(inOtherDatabase(), Sql.of("SELECT"), connection, row -> true);
    }

    private Sql inOtherDatabase() {
        return Sql.of("current_database() <> ?", database);
    }

    /** Plain SQL cannot raise an error, except by a cast that fails. The error keeps the next statement from running. */
    private <T> List<T> unless(Sql elsewhere, Sql sql, Connection connection, Sql.Row<T> reader) throws SQLException {
        Sql check = Sql.of("SELECT (CASE WHEN ")
                .add(elsewhere)
                .add(" THEN '<<typer the database ' || current_database() || ' with the search path '"
                        + " || current_schemas(false)::text || '>>' END)::int");
        try {
            return sql.after(check).rows(connection, reader);
        } catch (SQLException failure) {
            Matcher found = ELSEWHERE.matcher(String.valueOf(failure.getMessage()));
            if ("22P02".equals(failure.getSQLState()) && found.find()) {
                throw refusal(Texts.printable(found.group(1)));
            }
            throw failure;
        }
    }

    /** False for a replica, whose transactions may read but hear no notifications. */
    boolean isOwnServer(Connection connection) throws SQLException {
        return ownAddresses.contains(addressOf(connection));
    }

    /** @param mayBeReplica whether to accept another server for a transaction that cannot write */
    private void requireServer(Connection connection, boolean mayBeReplica) throws SQLException {
        if (isOwnServer(connection)) {
            return;
        }
        record Server(String start, boolean isReadOnly) {}
        Server server = Sql.of("SELECT " + SERVER_START + ", current_setting('transaction_read_only')::boolean")
                .single(connection, row -> new Server(row.getString(1), row.getBoolean(2)));
        if (server.start().equals(serverStart)) {
            ownAddresses.add(addressOf(connection));
        } else if (!(mayBeReplica && server.isReadOnly())) {
            throw refusal("another server");
        }
    }

    /** The URL without its parameters, which may hold a password. */
    private static String addressOf(Connection connection) throws SQLException {
        String url = String.valueOf(connection.getMetaData().getURL());
        return url.contains("?") ? url.substring(0, url.indexOf('?')) : url;
    }

    private EndpointException refusal(String place) {
        return new EndpointException("The endpoint for " + table + " was opened in the database "
                + Texts.printable(database) + ", but its data source now leads to " + place
                + ", so nothing was read or written. Open one endpoint for each tenant, with its schema in the table's"
                + " name or with its own data source. If all tenants share this table, name it " + table
                + ", on a data source that stays in its database");
    }
}
