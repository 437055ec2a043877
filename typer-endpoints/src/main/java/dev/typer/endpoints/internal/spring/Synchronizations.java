package dev.typer.endpoints.internal.spring;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.transaction.support.ResourceHolder;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** What Spring keeps for the calling thread's transaction. This class is loaded only where spring-tx is present. */
final class Synchronizations {
    private Synchronizations() {}

    static boolean inTransaction() {
        return TransactionSynchronizationManager.isActualTransactionActive();
    }

    /**
     * Does what {@code PROPAGATION_NOT_SUPPORTED} does, without knowing the transaction manager. Another thread would be
     * outside the transaction too, but would lack the caller's security context and tenant.
     */
    static <T> T suspended(Supplier<T> work) {
        boolean synchronizes = TransactionSynchronizationManager.isSynchronizationActive();
        List<TransactionSynchronization> callbacks =
                synchronizes ? TransactionSynchronizationManager.getSynchronizations() : List.of();
        callbacks.forEach(TransactionSynchronization::suspend);
        Map<Object, Object> resources = new HashMap<>(TransactionSynchronizationManager.getResourceMap());
        resources.values().removeIf(resource -> !(resource instanceof ResourceHolder));
        resources.keySet().forEach(TransactionSynchronizationManager::unbindResourceIfPossible);
        String name = TransactionSynchronizationManager.getCurrentTransactionName();
        boolean readOnly = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
        Integer isolation = TransactionSynchronizationManager.getCurrentTransactionIsolationLevel();
        TransactionSynchronizationManager.clear();
        try {
            return work.get();
        } finally {
            resources.forEach(TransactionSynchronizationManager::bindResource);
            TransactionSynchronizationManager.setActualTransactionActive(true);
            TransactionSynchronizationManager.setCurrentTransactionName(name);
            TransactionSynchronizationManager.setCurrentTransactionReadOnly(readOnly);
            TransactionSynchronizationManager.setCurrentTransactionIsolationLevel(isolation);
            if (synchronizes) {
                TransactionSynchronizationManager.initSynchronization();
            }
            for (TransactionSynchronization callback : callbacks) {
                callback.resume();
                TransactionSynchronizationManager.registerSynchronization(callback);
            }
        }
    }

    static void whenEnded(Consumer<Boolean> action) {
        if (!TransactionSynchronizationManager.isSynchronizationActive()) {
            // The transaction has completed, and what follows it commits by itself.
            action.accept(true);
            return;
        }
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            private boolean whole = true;

            @Override
            public void savepointRollback(Object savepoint) {
                whole = false;
            }

            @Override
            public void afterCompletion(int status) {
                action.accept(whole && status == STATUS_COMMITTED);
            }
        });
    }
}
