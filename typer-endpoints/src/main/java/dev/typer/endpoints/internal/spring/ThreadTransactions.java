package dev.typer.endpoints.internal.spring;

import dev.typer.internal.record.DatabaseTransactions;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Tells the core of Spring's transactions. Without spring-tx there never is one. */
public final class ThreadTransactions implements DatabaseTransactions {
    private static final boolean SPRING = ClassPath.has("org.springframework.transaction.TransactionDefinition");

    @Override
    public boolean isActive() {
        return SPRING && Synchronizations.inTransaction();
    }

    @Override
    public <T> T outside(Supplier<T> work) {
        return Synchronizations.suspended(work);
    }

    @Override
    public void whenEnded(Consumer<Boolean> action) {
        Synchronizations.whenEnded(action);
    }
}
