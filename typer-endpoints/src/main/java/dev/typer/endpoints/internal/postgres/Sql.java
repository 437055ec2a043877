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
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** A statement and its parameters. Users' values and attribute names only ever travel as parameters. */
final class Sql {
    private static final long INTERRUPT_CHECK_MILLIS = 200;
    private static final ScheduledThreadPoolExecutor WATCH = watch();

    private final StringBuilder text = new StringBuilder();
    private final List<Object> parameters = new ArrayList<>();

    /** Whether another statement comes first, whose result is of no interest. */
    private boolean hasPrelude;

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

    /** Both statements, sent together. If the first fails, this one does not run. */
    Sql after(Sql prelude) {
        Sql both = new Sql().add(prelude).add("; ").add(this);
        both.hasPrelude = true;
        return both;
    }

    static Sql join(String separator, List<Sql> parts) {
        Sql joined = new Sql();
        for (int i = 0; i < parts.size(); i++) {
            joined.add(i == 0 ? "" : separator).add(parts.get(i));
        }
        return joined;
    }

    /** A template with each {@code {name}} replaced by that part. */
    static Sql fill(String template, Map<String, Sql> parts) {
        Sql filled = new Sql();
        int done = 0;
        for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', done)) {
            int close = template.indexOf('}', open);
            filled.add(template.substring(done, open))
                    .add(Objects.requireNonNull(parts.get(template.substring(open + 1, close))));
            done = close + 1;
        }
        return filled.add(template.substring(done));
    }

    /** An expression with its parameters as quoted text, for the definition of an index, which can have no parameters. */
    String inlined() {
        String[] pieces = text.toString().replaceAll("\\s+", " ").split("\\?", -1);
        StringBuilder inlined = new StringBuilder(pieces[0]);
        for (int i = 1; i < pieces.length; i++) {
            String value = parameters.get(i - 1).toString();
            // With the prefix E, a backslash means the same under any setting of the server.
            inlined.append(value.contains("\\") ? "E'" : "'")
                    .append(value.replace("\\", "\\\\").replace("'", "''"))
                    .append('\'')
                    .append(pieces[i]);
        }
        return inlined.toString();
    }

    /** Runs the statement, and reads the rows if it has any. An interrupt cancels it. */
    <T> List<T> rows(Connection connection, Row<T> reader) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(text.toString())) {
            for (int index = 0; index < parameters.size(); index++) {
                statement.setObject(index + 1, parameters.get(index));
            }
            List<T> rows = new ArrayList<>();
            boolean hasRows = execute(statement);
            if (hasPrelude ? statement.getMoreResults() : hasRows) {
                try (ResultSet results = statement.getResultSet()) {
                    while (results.next()) {
                        rows.add(reader.read(results));
                    }
                }
            }
            return rows;
        }
    }

    /** Reads the row of a statement that always gives one. */
    <T> T single(Connection connection, Row<T> reader) throws SQLException {
        return rows(connection, reader).get(0);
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
