package dev.typer.endpoints.internal.postgres;

import java.sql.Connection;
import java.sql.SQLException;

/**
 * The advisory lock under which nodes make indexes, one after another. It is only ever tried: a statement that waited for it
 * would be a transaction that the other node's build waits for.
 */
final class IndexTurn {
    private static final int REPLY_SECONDS = 10;

    interface Task {
        void run() throws SQLException;
    }

    private IndexTurn() {}

    /** Runs a task that uses the builder's connection under the lock. Returns false if another node has the turn. */
    static boolean tryWith(ConnectionPool pool, Connection builder, Task task) throws SQLException {
        if (pool.sharesSessions()) {
            return tryInSecondTransaction(pool, builder, task);
        } else if (!ask(builder, "pg_try_advisory_lock")) {
            return false;
        }
        try {
            task.run();
            return true;
        } finally {
            ask(builder, "pg_advisory_unlock");
        }
    }

    /** A session's lock would stay behind in a shared session, and a concurrent build cannot run in a transaction. */
    private static boolean tryInSecondTransaction(ConnectionPool pool, Connection builder, Task task)
            throws SQLException {
        try (Connection second = pool.borrow()) {
            return ConnectionPool.withAutoCommit(false, second, holder -> {
                try {
                    Sql.of("SET TRANSACTION ISOLATION LEVEL READ COMMITTED").run(holder);
                    if (!ask(holder, "pg_try_advisory_xact_lock")) {
                        return false;
                    }
                    // This also lets go of the last statement's snapshot, for which the build would wait.
                    Sql.of("SET LOCAL idle_in_transaction_session_timeout = 0").run(holder);
                    if (!builder.isValid(REPLY_SECONDS)) {
                        throw new SQLException("the pooler has no second session free");
                    }
                    task.run();
                    return true;
                } finally {
                    holder.rollback();
                }
            });
        }
    }

    private static boolean ask(Connection connection, String function) throws SQLException {
        return Sql.of("SELECT " + function + "(?, 1)", Schema.LOCKS).single(connection, row -> row.getBoolean(1));
    }
}
