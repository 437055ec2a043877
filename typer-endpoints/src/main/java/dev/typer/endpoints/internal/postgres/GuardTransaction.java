package dev.typer.endpoints.internal.postgres;

import dev.typer.internal.record.ConstraintKeeper;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The transaction of a guarded write. Until it is closed, all the endpoints of its pool run this thread's statements in it.
 * Inside the caller's own transaction it is a savepoint, and its locks last until that transaction ends.
 */
final class GuardTransaction implements ConstraintKeeper.Guard {
    private static final ThreadLocal<@Nullable GuardTransaction> INNERMOST = new ThreadLocal<>();

    final Connection connection;

    private final DataSource pool;
    private final Table table;
    private final @Nullable GuardTransaction outer = INNERMOST.get();
    private final @Nullable GuardTransaction sharing;
    private final @Nullable Savepoint savepoint;
    private final boolean autoCommit;
    private boolean committed;
    private boolean lostRace;

    /**
     * @param connection is closed with the guard, unless it is that of a guard around this one
     * @param joins whether the connection is in a transaction that someone else ends
     */
    GuardTransaction(DataSource pool, Table table, Connection connection, boolean joins) throws SQLException {
        this.pool = pool;
        this.table = table;
        this.connection = connection;
        sharing = current(pool);
        autoCommit = connection.getAutoCommit();
        savepoint = joins ? connection.setSavepoint() : null;
        if (!joins) {
            if (!autoCommit) {
                connection.commit();
            }
            connection.setAutoCommit(false);
            Sql.of("SET TRANSACTION ISOLATION LEVEL READ COMMITTED").run(connection);
        }
        INNERMOST.set(this);
    }

    static @Nullable GuardTransaction current(DataSource pool) {
        GuardTransaction at = INNERMOST.get();
        while (at != null && !at.pool.equals(pool)) {
            at = at.outer;
        }
        return at;
    }

    /** Whether a caller's transaction is around it, which may have any isolation level. */
    boolean isInCallersTransaction() {
        return sharing == null ? savepoint != null : sharing.isInCallersTransaction();
    }

    void note(SQLException failure) {
        lostRace |= Failures.isRace(failure);
        if (sharing != null) {
            sharing.note(failure);
        }
    }

    /** Only a whole transaction can run again, since the locks from before a savepoint would cause the same deadlock. */
    @Override
    public boolean hasLostRace() {
        return lostRace && savepoint == null;
    }

    @Override
    public void takeTurn() {
        try {
            Sql.of("SELECT pg_advisory_xact_lock(?, 2)", Schema.LOCKS).run(connection);
        } catch (SQLException failure) {
            throw Failures.translate(table, failure);
        }
    }

    @Override
    public void commit() {
        try {
            if (savepoint == null) {
                connection.commit();
            } else {
                connection.releaseSavepoint(savepoint);
            }
            committed = true;
        } catch (SQLException failure) {
            throw Failures.translate(table, failure);
        }
    }

    @Override
    public void close() {
        if (outer == null) {
            INNERMOST.remove();
        } else {
            INNERMOST.set(outer);
        }
        try (Connection borrowed = sharing == null ? connection : null) {
            if (!committed && savepoint != null) {
                connection.rollback(savepoint);
                connection.releaseSavepoint(savepoint);
            } else if (!committed) {
                connection.rollback();
            }
            if (borrowed != null && savepoint == null) {
                borrowed.setAutoCommit(autoCommit);
            }
        } catch (SQLException lost) {
            // The server rolls back what a lost connection has not committed, and the caller has the outcome already.
        }
    }
}
