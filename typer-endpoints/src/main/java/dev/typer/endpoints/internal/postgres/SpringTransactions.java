package dev.typer.endpoints.internal.postgres;

import java.sql.SQLException;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** The only class that needs Spring. It is loaded only where spring-jdbc is present. */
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
        return holdsConnection(pool) && TransactionSynchronizationManager.isActualTransactionActive();
    }
}
