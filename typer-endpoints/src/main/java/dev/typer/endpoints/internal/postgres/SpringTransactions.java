package dev.typer.endpoints.internal.postgres;

import dev.typer.io.UnavailableException;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What Spring's transactions mean for one pool. This class is loaded only where spring-jdbc is present. */
final class SpringTransactions {
    private SpringTransactions() {}

    /** The pool behind a transaction-aware proxy, or null if the data source is no such proxy. */
    static @Nullable DataSource poolBehind(DataSource source) {
        try {
            return source.isWrapperFor(TransactionAwareDataSourceProxy.class)
                    ? source.unwrap(TransactionAwareDataSourceProxy.class).getTargetDataSource()
                    : null;
        } catch (SQLException | UnsupportedOperationException noWrapper) {
            return null;
        }
    }

    /** Whether Spring keeps a connection of the pool for this thread, as it also does in some non-transactions. */
    static boolean holdsConnection(DataSource pool) {
        return TransactionSynchronizationManager.hasResource(pool);
    }

    static boolean inTransaction(DataSource pool) {
        return isOnTransactionsConnection(pool) && TransactionSynchronizationManager.isSynchronizationActive();
    }

    /**
     * Whether Spring is running what follows a transaction, such as a {@code @TransactionalEventListener}. It still hands
     * out the transaction's connection then, but will not commit it again.
     */
    static boolean isAfterTransaction(DataSource pool) {
        return isOnTransactionsConnection(pool) && !TransactionSynchronizationManager.isSynchronizationActive();
    }

    private static boolean isOnTransactionsConnection(DataSource pool) {
        return holdsConnection(pool) && TransactionSynchronizationManager.isActualTransactionActive();
    }

    /**
     * Whether the current transaction can only be this pool's. If Spring holds other resources too, it may be another
     * manager's, with this pool's transaction still open around it.
     */
    static boolean isOnlyResource(DataSource pool) {
        return holdsConnection(pool)
                && TransactionSynchronizationManager.getResourceMap().size() == 1;
    }

    /** Whether {@link #commitIfLate} was called for this pool in the present phase of the current transaction. */
    static boolean watchesForLateWrites(DataSource pool) {
        return TransactionSynchronizationManager.getSynchronizations().stream()
                .anyMatch(each -> each instanceof LateWrites late && late.pool.equals(pool) && !late.inTime);
    }

    /**
     * An {@code afterCommit} callback cannot be told from the transaction that it follows, except afterwards: a callback
     * that is registered during it hears of the completion, but not that one is about to happen.
     *
     * @param mayCommit false if the connection might hold another transaction's writes
     */
    static void commitIfLate(DataSource pool, boolean mayCommit) {
        TransactionSynchronizationManager.registerSynchronization(new LateWrites(pool, mayCommit));
    }

    private static final class LateWrites implements TransactionSynchronization {
        private final DataSource pool;
        private final boolean mayCommit;
        private boolean inTime;

        LateWrites(DataSource pool, boolean mayCommit) {
            this.pool = pool;
            this.mayCommit = mayCommit;
        }

        @Override
        public int getOrder() {
            return Ordered.HIGHEST_PRECEDENCE;
        }

        @Override
        public void beforeCompletion() {
            inTime = true;
        }

        @Override
        public void afterCompletion(int status) {
            if (inTime || status != STATUS_COMMITTED) {
                return;
            }
            try {
                if (!mayCommit) {
                    throw new SQLException("its connection has other uncommitted writes; use REQUIRES_NEW");
                } else if (TransactionSynchronizationManager.getResource(pool) instanceof ConnectionHolder holder) {
                    holder.getConnection().commit();
                }
            } catch (SQLException failure) {
                throw new UnavailableException(
                        "A write in an afterCommit callback was not committed: " + failure.getMessage(), failure);
            }
        }
    }
}
