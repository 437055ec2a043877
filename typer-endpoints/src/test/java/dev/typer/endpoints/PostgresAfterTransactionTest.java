package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.io.IOEndpoint;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Writes from the callbacks that follow a transaction, where Spring still hands out its connection. */
class PostgresAfterTransactionTest extends PostgresFixture {
    private final HikariDataSource pool = pool(2);
    private final TransactionTemplate transaction = new TransactionTemplate(new DataSourceTransactionManager(pool));
    private IOEndpoint endpoint;

    /** A {@code @TransactionalEventListener} of any of the after-phases runs in {@code afterCompletion}. */
    enum Phase {
        AFTER_COMMIT,
        AFTER_COMPLETION;

        void run(Runnable task) {
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void afterCommit() {
                    if (Phase.this == AFTER_COMMIT) {
                        task.run();
                    }
                }

                @Override
                public void afterCompletion(int status) {
                    if (Phase.this == AFTER_COMPLETION) {
                        task.run();
                    }
                }
            });
        }
    }

    private void connect(boolean autoCommit) {
        pool.setAutoCommit(autoCommit);
        endpoint = open(new TransactionAwareDataSourceProxy(pool), "tasks");
    }

    private void create(String id) {
        endpoint.create(json("{}").put("id", id), CONTEXT);
    }

    @ParameterizedTest
    @CsvSource({
        "true, AFTER_COMMIT, true", "false, AFTER_COMMIT, true",
        "true, AFTER_COMPLETION, true", "false, AFTER_COMPLETION, true",
        "true, AFTER_COMPLETION, false", "false, AFTER_COMPLETION, false"
    })
    void writesAfterATransactionAreStored(boolean autoCommit, Phase phase, boolean commits) {
        connect(autoCommit);
        create("old");

        transaction.executeWithoutResult(status -> {
            create("inside");
            phase.run(() -> {
                new JdbcTemplate(pool).update("INSERT INTO tasks (id, doc) VALUES ('sql', '{}')");
                create("after");
                endpoint.patch("after", json("{'done':true}"), CONTEXT);
                endpoint.destroy("old", 0, CONTEXT);
            });
            if (!commits) {
                status.setRollbackOnly();
            }
        });

        assertThat(committed("tasks")).isEqualTo(commits ? List.of("inside", "sql", "after") : List.of("sql", "after"));
        assertThat(endpoint.read("after", CONTEXT).path("version").asInt()).isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void theyAreStoredWhenSpringHoldsOtherResourcesToo(Phase phase) {
        connect(false);
        TransactionSynchronizationManager.bindResource(this, "as a JPA session would be");
        try {
            transaction.executeWithoutResult(status -> {
                create("inside");
                phase.run(() -> {
                    create("first");
                    create("second");
                });
            });
        } finally {
            TransactionSynchronizationManager.unbindResource(this);
        }

        assertThat(committed("tasks")).containsExactly("inside", "first", "second");
    }

    @ParameterizedTest
    @CsvSource({"true, AFTER_COMMIT", "false, AFTER_COMMIT", "true, AFTER_COMPLETION", "false, AFTER_COMPLETION"})
    void theEndOfAnotherDatabasesTransactionCommitsNothingOfThisOne(boolean autoCommit, Phase phase) {
        connect(autoCommit);
        TransactionTemplate other = new TransactionTemplate(new DataSourceTransactionManager(pool(1)));

        transaction.executeWithoutResult(status -> {
            create("undone");
            other.executeWithoutResult(inner -> phase.run(() -> create("also undone")));
            status.setRollbackOnly();
        });

        assertThat(committed("tasks")).isEmpty();
    }
}
