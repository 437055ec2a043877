package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.idOf;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.io.ConflictException;
import dev.typer.io.IOEndpoint;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

class PostgresTransactionTest extends PostgresFixture {
    private HikariDataSource pool;
    private TransactionTemplate transaction;

    private IOEndpoint joining(int connections, boolean autoCommit) {
        pool = pool(connections);
        pool.setAutoCommit(autoCommit);
        transaction = new TransactionTemplate(new DataSourceTransactionManager(pool));
        return open(new TransactionAwareDataSourceProxy(pool), "tasks");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void writesCommitAndRollBackWithTheCallerOnOneConnection(boolean autoCommit) {
        IOEndpoint endpoint = joining(1, autoCommit);
        endpoint.create(json("{'id':'outside'}"), CONTEXT);

        transaction.executeWithoutResult(status -> {
            endpoint.create(json("{}"), CONTEXT);
            endpoint.destroy("outside", 0, CONTEXT);
            assertThat(StorageTests.ids(endpoint, ALL)).containsExactly("1");
            status.setRollbackOnly();
        });
        transaction.executeWithoutResult(status -> {
            endpoint.create(json("{}"), CONTEXT);
            endpoint.modify("2", stored -> endpoint.read("outside", CONTEXT), CONTEXT);
            assertThat(committed("tasks")).containsExactly("outside");
        });

        assertThat(committed("tasks")).containsExactly("outside", "2");
    }

    @Test
    void aFailedCallLeavesTheTransactionUsable() {
        IOEndpoint endpoint = joining(1, true);
        database.execute("CREATE UNIQUE INDEX ON tasks ((doc ->> 'title'))");

        transaction.executeWithoutResult(status -> {
            endpoint.create(json("{'id':'a','title':'t'}"), CONTEXT);
            for (Runnable conflict : List.<Runnable>of(
                    () -> endpoint.create(json("{'id':'a'}"), CONTEXT),
                    () -> endpoint.create(json("{'title':'t'}"), CONTEXT),
                    () -> endpoint.update("a", json("{'version':9}"), CONTEXT))) {
                assertThatThrownBy(conflict::run).isInstanceOf(ConflictException.class);
            }
            endpoint.create(json("{'id':'b'}"), CONTEXT);
        });

        assertThat(committed("tasks")).containsExactly("a", "b");
    }

    @Test
    void aTableCreatedInsideATransactionOutlivesItsRollback() {
        IOEndpoint tasks = joining(2, true);

        IOEndpoint notes = transaction.execute(status -> {
            tasks.create(json("{}"), CONTEXT);
            IOEndpoint opened = open(new TransactionAwareDataSourceProxy(pool), "notes");
            opened.create(json("{'id':'undone'}"), CONTEXT);
            status.setRollbackOnly();
            return opened;
        });
        notes.create(json("{'id':'kept'}"), CONTEXT);

        assertThat(committed("tasks")).isEmpty();
        assertThat(committed("notes")).containsExactly("kept");
    }

    @Test
    void aScopeThatIsNoTransactionOfThisPoolLosesNoWrite() {
        IOEndpoint endpoint = joining(1, false);

        new TransactionTemplate(new DataSourceTransactionManager(pool(1)))
                .executeWithoutResult(status -> endpoint.create(json("{}"), CONTEXT));
        transaction.setPropagationBehavior(TransactionDefinition.PROPAGATION_SUPPORTS);
        transaction.executeWithoutResult(status -> {
            new JdbcTemplate(pool).execute("SELECT 1");
            endpoint.create(json("{}"), CONTEXT);
        });

        assertThat(committed("tasks")).containsExactly("1", "2");
    }

    @Test
    void aConnectionWithSomeoneElsesWritesIsNeverCommitted() throws SQLException {
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            DataSource shared = new SingleConnectionDataSource(connection, true);
            IOEndpoint endpoint = open(shared, "tasks");
            connection.setAutoCommit(false);
            statement.execute("INSERT INTO tasks (id, doc) VALUES ('theirs', '{}')");

            endpoint.create(json("{}"), CONTEXT);
            assertThatThrownBy(() -> open(shared, "notes")).hasMessageContaining("someone else's transaction");

            assertThat(committed("tasks")).isEmpty();
            connection.commit();
            assertThat(committed("tasks")).containsExactly("theirs", "1");
        }
    }

    @Test
    void anOpenTransactionDoesNotHoldUpOthersNewIds() {
        IOEndpoint endpoint = joining(2, true);

        transaction.executeWithoutResult(status -> {
            endpoint.create(json("{'id':40}"), CONTEXT);
            assertThat(CompletableFuture.supplyAsync(() -> idOf(endpoint.create(json("{}"), CONTEXT))))
                    .succeedsWithin(Duration.ofSeconds(30))
                    .isEqualTo("41");
        });
    }

    @Test
    void aSnapshotThatIsOutOfDateIsAConflict() {
        IOEndpoint endpoint = joining(1, true);
        endpoint.create(json("{}"), CONTEXT);
        transaction.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);

        transaction.executeWithoutResult(status -> {
            endpoint.read("1", CONTEXT);
            open(pool(1), "tasks").patch("1", json("{}"), CONTEXT);
            assertThatThrownBy(() -> endpoint.patch("1", json("{}"), CONTEXT))
                    .isInstanceOf(ConflictException.class)
                    .hasMessageContaining("run this transaction again");
        });
    }

    @Test
    void incrementsFromSeveralNodesInAndOutOfTransactionsAreAllKept() throws Exception {
        IOEndpoint joining = joining(2, true);
        HikariDataSource strict = pool(2);
        strict.setAutoCommit(false);
        strict.setTransactionIsolation("TRANSACTION_SERIALIZABLE");
        List<IOEndpoint> nodes = List.of(joining, open(pool(2), "tasks"), open(strict, "tasks"), joining);
        joining.create(json("{'count':0}"), CONTEXT);

        StorageTests.together(IntStream.range(0, 8)
                .<Callable<Integer>>mapToObj(thread -> () -> {
                    Runnable increment = () -> nodes.get(thread % 4).modify("1", StorageTests::increment, CONTEXT);
                    for (int i = 0; i < 100; i++) {
                        if (thread % 4 == 0) {
                            transaction.executeWithoutResult(status -> increment.run());
                        } else {
                            increment.run();
                        }
                    }
                    return thread;
                })
                .toList());

        assertThat(joining.read("1", CONTEXT)).isEqualTo(json("{'id':1,'count':800,'version':801}"));
    }

    @Test
    void aCallThatWaitsForALockedRowCanBeAborted() throws Exception {
        IOEndpoint endpoint = joining(1, true);
        endpoint.create(json("{}"), CONTEXT);

        try (Connection other = database.dataSource().getConnection();
                Statement statement = other.createStatement()) {
            other.setAutoCommit(false);
            statement.execute("SELECT 1 FROM tasks FOR UPDATE");
            StorageTests.assertGivesUpWhenInterrupted(
                    () -> endpoint.destroy("1", 0, CONTEXT), this::someoneWaitsForALock);
        }

        assertThat(StorageTests.ids(endpoint, ALL)).containsExactly("1");
    }
}
