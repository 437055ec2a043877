package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.ModelRepository;
import dev.typer.ValidationException;
import dev.typer.endpoints.testing.PgBouncer;
import dev.typer.io.EndpointException;
import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Statement;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.postgresql.PGConnection;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;

/** What belongs to a session, where PgBouncer gives each transaction whichever session is free. */
class PgBouncerTest extends PostgresFixture {
    private static PgBouncer byTransaction;

    private final Heard heard = new Heard();

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException {
        byTransaction = new PgBouncer(directory, "transaction");
    }

    @AfterAll
    static void stop() {
        if (byTransaction != null) {
            byTransaction.close();
        }
    }

    private HikariDataSource node() {
        return pool(byTransaction.before(database), 3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void nodesWriteAtOnceWithNoDriverSetting(boolean autoCommit) throws Exception {
        open(node(), "tasks").create(json("{'id':'a'}"), CONTEXT);
        Callable<Object> writer = () -> {
            HikariDataSource pool = node();
            pool.setAutoCommit(autoCommit);
            IOEndpoint tasks = open(new TransactionAwareDataSourceProxy(pool), "tasks");
            TransactionTemplate transaction = new TransactionTemplate(new DataSourceTransactionManager(pool));
            for (int i = 0; i < 10; i++) {
                tasks.create(json("{}"), CONTEXT);
                tasks.modify("a", StorageTests::increment, CONTEXT);
                transaction.execute(status -> tasks.modify("a", StorageTests::increment, CONTEXT));
            }
            return tasks;
        };

        StorageTests.together(Collections.nCopies(3, writer));

        assertThat(committed("tasks")).hasSize(31);
        assertThat(open(node(), "tasks").read("a", CONTEXT).get("count").asInt())
                .isEqualTo(60);
    }

    @Test
    void nodesThatStartAtOnceMakeTheIndexesAndLeaveNoLockBehind() throws Exception {
        Callable<Object> node = () -> ModelRepository.of(PostgresIndexTest.Post.class, open(node(), "posts"));

        StorageTests.together(Collections.nCopies(3, node));

        assertThat(sql.queryForList(
                        "SELECT indisvalid FROM pg_index WHERE indrelid = 'posts'::regclass AND indexprs IS NOT NULL",
                        Boolean.class))
                .hasSize(5)
                .containsOnly(true);
        assertThat(sql.queryForList("SELECT objid FROM pg_locks JOIN pg_database d ON d.oid = database"
                        + " WHERE locktype = 'advisory' AND datname = current_database()"))
                .isEmpty();
    }

    @Test
    void constraintsHold() {
        HikariDataSource pool = node();
        Blog blog = new Blog(Blog.opening(name -> open(pool, name)));
        blog.writers.create(Map.of("email", "ann@example.com"));
        blog.posts.create(Map.of("author", 1));

        assertThatThrownBy(() -> blog.writers.create(Map.of("email", "ANN@example.com")))
                .isInstanceOf(ValidationException.class);
        blog.writers.delete(1);
        assertThat(committed("posts")).isEmpty();
    }

    @Test
    void aSubscriberHearsOtherNodesAndPlainSql() throws Exception {
        IOEndpoint writer = open(node(), "tasks");
        writer.create(json("{'id':'earlier'}"), CONTEXT);
        open(node(), "tasks").subscribe(ALL, heard, CONTEXT);

        writer.create(json("{'id':'a'}"), CONTEXT);
        heard.expect("saved a");
        database.execute("UPDATE tasks SET doc = doc WHERE id = 'earlier'");
        heard.expect("saved earlier");
        writer.destroy("a", 0, CONTEXT);
        heard.expect("destroyed a");
    }

    @Test
    void aSlowTransactionIsHeardWhenItCommits() throws Exception {
        IOEndpoint tasks = open(node(), "tasks");
        tasks.subscribe(ALL, heard, CONTEXT);

        try (Connection slow = database.dataSource().getConnection();
                Statement statement = slow.createStatement()) {
            slow.setAutoCommit(false);
            statement.execute("INSERT INTO tasks (id, doc) VALUES ('slow', '{\"id\": \"slow\"}')");
            for (String id : new String[] {"a", "b", "c"}) {
                tasks.create(json("{}").put("id", id), CONTEXT);
                heard.expect("saved " + id);
            }
            slow.commit();
        }

        heard.expect("saved slow");
    }

    /** A subscriber may have listed the record, and would keep it for ever. */
    @Test
    void aRecordThatCameAndWentWhileTheDatabaseWasOutOfReachEndsInAResync() throws Exception {
        DataSourceWithOutage source = new DataSourceWithOutage(node());
        IOEndpoint reader = open(source, "tasks");
        IOEndpoint writer = open(node(), "tasks");
        reader.subscribe(ALL, heard, CONTEXT);

        source.down = true;
        StorageTests.await(() -> source.refusals.get() > 0);
        writer.create(json("{'id':'brief'}"), CONTEXT);
        writer.destroy("brief", 0, CONTEXT);
        writer.create(json("{'id':'lasting'}"), CONTEXT);
        source.down = false;

        heard.expect("saved lasting", "resync");
    }

    @Test
    void aTableTooLargeToRememberGivesResyncs() throws Exception {
        IOEndpoint tasks = open(node(), "tasks");
        database.execute("DROP INDEX tasks_typer_doc;"
                + "INSERT INTO tasks (id, doc) SELECT n, '{}' FROM generate_series(1, 50002) n");
        tasks.subscribe(ALL, heard, CONTEXT);

        tasks.destroy("7", 0, CONTEXT);

        heard.expect("resync");
    }

    @Test
    void aSubscriptionThatCouldMissWritesIsRefused() {
        open(node(), "tasks");
        String role = PgBouncer.OTHER_USER;
        database.execute("CREATE ROLE %1$s LOGIN PASSWORD '%2$s'; GRANT SELECT ON tasks TO %1$s"
                .formatted(role, database.password()));
        HikariDataSource pool = pool(byTransaction.before(database).as(role), 3);
        IOEndpoint tasks = open(pool, "tasks");

        assertThatThrownBy(() -> tasks.subscribe(ALL, heard, CONTEXT))
                .isInstanceOf(EndpointException.class)
                .hasMessageContainingAll("USAGE", "tasks_position_seq", "session mode");
        database.execute(
                "GRANT USAGE ON tasks_position_seq TO " + role + "; ALTER TABLE tasks ENABLE ROW LEVEL SECURITY");
        assertThatThrownBy(() -> tasks.subscribe(ALL, heard, CONTEXT))
                .isInstanceOf(EndpointException.class)
                .hasMessageContainingAll("row-level security", "session mode");
    }

    @Test
    void sessionModeListensAndKeepsItsPreparedStatements(@TempDir Path directory) throws Exception {
        try (PgBouncer bySession = new PgBouncer(directory, "session");
                HikariDataSource pool = pool(bySession.before(database), 2);
                IOEndpoint tasks = open(pool, "tasks")) {
            tasks.subscribe(ALL, heard, CONTEXT);

            // No row changes, so only a session that listens can know of this.
            database.execute("NOTIFY typer, 'public.tasks 7'");

            heard.expect("destroyed 7");
            try (Connection connection = pool.getConnection()) {
                assertThat(connection.unwrap(PGConnection.class).getPrepareThreshold())
                        .isPositive();
            }
        }
    }
}
