package dev.typer.endpoints.internal.postgres;

import dev.typer.internal.record.DaemonThreads;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A statement and its parameters. Users' values and attribute names only ever travel as parameters. */
final class Sql {
    private static final long INTERRUPT_CHECK_MILLIS = 200;
    private static final ScheduledThreadPoolExecutor WATCH = watch();

    private final StringBuilder text = new StringBuilder();
    private final List<Object> parameters = new ArrayList<>();

    interface Row<T> {
        T read(ResultSet row) throws SQLException;
    }

    static Sql of(String text, Object... parameters) {
        return new Sql().add(text, parameters);
    }

    Sql add(String more, Object... values) {
        text.append(more);
        Collections.addAll(parameters, values);
        return this;
    }

    Sql add(Sql more) {
        return add(more.text.toString(), more.parameters.toArray());
    }

    /** Runs the statement, and reads the rows if it has any. An interrupt cancels it. */
    <T> List<T> rows(Connection connection, Row<T> reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text.toString())) {
            for (int index = 0; index < parameters.size(); index++) {
                statement.setObject(index + 1, parameters.get(index));
            }
            List<T> rows = new ArrayList<>();
            if (execute(statement)) {
                try (ResultSet results = statement.getResultSet()) {
                    while (results.next()) {
                        rows.add(reader.read(results));
                    }
                }
            }
            return rows;
        }
    }

    void run(Connection connection) throws SQLException {
        rows(connection, row -> true);
    }

    /** A platform thread that waits on a socket, as for a locked row, does not notice an interrupt by itself. */
    private static boolean execute(PreparedStatement statement) throws SQLException {
        Thread caller = Thread.currentThread();
        Future<?> watch = WATCH.scheduleWithFixedDelay(
                () -> cancelIfInterrupted(caller, statement),
                INTERRUPT_CHECK_MILLIS,
                INTERRUPT_CHECK_MILLIS,
                TimeUnit.MILLISECONDS);
        try {
            return statement.execute();
        } finally {
            watch.cancel(false);
        }
    }

    private static void cancelIfInterrupted(Thread caller, Statement statement) {
        try {
            if (caller.isInterrupted()) {
                statement.cancel();
            }
        } catch (SQLException ended) {
            // The statement has ended or its connection is gone, and the caller learns that by itself.
        }
    }

    private static ScheduledThreadPoolExecutor watch() {
        ScheduledThreadPoolExecutor watch =
                new ScheduledThreadPoolExecutor(1, DaemonThreads.named("typer-postgres-watch"));
        watch.setRemoveOnCancelPolicy(true);
        watch.setKeepAliveTime(10, TimeUnit.SECONDS);
        watch.allowCoreThreadTimeOut(true);
        return watch;
    }
}
