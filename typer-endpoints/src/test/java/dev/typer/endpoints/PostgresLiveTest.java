package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.await;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.Subscription;
import dev.typer.io.IOEndpoint;
import dev.typer.io.UnavailableException;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;
import tools.jackson.databind.JsonNode;

/** Live updates from a writer that shares nothing with the subscriber but the database. */
class PostgresLiveTest extends PostgresFixture {
    private final DataSource writersPool = pool(1);
    private final IOEndpoint writer = open(new TransactionAwareDataSourceProxy(writersPool), "tasks");
    private final TransactionTemplate transaction =
            new TransactionTemplate(new DataSourceTransactionManager(writersPool));
    private final Heard heard = new Heard();

    @Test
    void aLargeDocumentWithALongIdArrivesWhole() throws Exception {
        CompletableFuture<JsonNode> arrived = new CompletableFuture<>();
        open(pool(2), "tasks")
                .subscribe(
                        ALL,
                        new Heard() {
                            @Override
                            public void saved(JsonNode record) {
                                arrived.complete(record);
                            }
                        },
                        CONTEXT);

        JsonNode stored =
                writer.create(json("{}").put("id", "\u65e5".repeat(500)).put("text", "x".repeat(5_000_000)), CONTEXT);

        assertThat(arrived.get(30, TimeUnit.SECONDS).equals(stored)).isTrue();
    }

    /** A node that has the driver, but neither Spring nor a pool. */
    public static final class PlainNode {
        private PlainNode() {}

        public static void main(String[] arguments) {
            PGSimpleDataSource source = new PGSimpleDataSource();
            source.setUrl(arguments[0]);
            source.setUser(arguments[1]);
            source.setPassword(arguments[2]);
            try (IOEndpoint endpoint = Endpoints.postgres(source, "tasks")) {
                endpoint.create(json("{'id':'from afar'}"), CONTEXT);
            }
        }
    }

    @Test
    void aWriteInAnotherProcessIsHeard() throws Exception {
        open(pool(2), "tasks").subscribe(ALL, heard, CONTEXT);

        Process node = StorageTests.java(
                StorageTests.bareClassPath("postgresql"),
                PlainNode.class,
                database.url(),
                database.username(),
                database.password());
        String output = new String(node.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertThat(node.waitFor()).as(output).isZero();
        heard.expect("saved from afar");
    }

    @Test
    void onlyCommittedWritesAreHeard() throws Exception {
        HikariDataSource pool = pool(2);
        pool.setAutoCommit(false);
        open(pool, "tasks").subscribe(ALL, heard, CONTEXT);

        transaction.executeWithoutResult(status -> {
            writer.create(json("{'id':'undone'}"), CONTEXT);
            status.setRollbackOnly();
        });
        transaction.executeWithoutResult(status -> {
            writer.create(json("{'id':'a'}"), CONTEXT);
            writer.create(json("{'id':'b c'}"), CONTEXT);
        });
        heard.expect("saved a", "saved b c");
        writer.destroy("a", 0, CONTEXT);

        heard.expect("destroyed a");
    }

    @Test
    void aLostConnectionEndsInAResyncOnceTheDatabaseIsBack() throws Exception {
        DataSourceWithOutage source = new DataSourceWithOutage(database.dataSource());
        IOEndpoint reader = open(source, "tasks");
        reader.subscribe(ALL, heard, CONTEXT);

        source.down = true;
        sql.execute("SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                + "WHERE datname = current_database() AND query IN ('LISTEN typer', 'SELECT 1')");
        await(() -> source.refusals.get() >= 2);
        writer.create(json("{'id':'missed'}"), CONTEXT);
        assertThatThrownBy(() -> reader.list(ALL, CONTEXT)).isInstanceOf(UnavailableException.class);
        source.down = false;

        heard.expect("resync");
        assertThat(StorageTests.ids(reader, ALL)).containsExactly("missed");
        writer.create(json("{'id':'later'}"), CONTEXT);
        heard.expect("saved later");
    }

    @Test
    void aPoolReplacesAListeningConnectionThatWasLost() throws Exception {
        HikariDataSource pool = pool(1);
        pool.setConnectionInitSql("SET application_name = 'reader'");
        open(pool, "tasks").subscribe(ALL, heard, CONTEXT);

        sql.execute("SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                + "WHERE datname = current_database() AND application_name = 'reader'");

        heard.expect("resync");
        writer.create(json("{}"), CONTEXT);
        heard.expect("saved 1");
    }

    @Test
    void allTablesOfAPoolShareOneConnectionAndGiveItBack() throws Exception {
        HikariDataSource pool = pool(4);
        IOEndpoint tasks = open(new TransactionAwareDataSourceProxy(pool), "public.tasks");
        IOEndpoint tasks2 = open(new TransactionAwareDataSourceProxy(pool), "tasks2");
        Heard other = new Heard();
        Subscription first = tasks.subscribe(ALL, heard, CONTEXT);
        tasks2.subscribe(ALL, other, CONTEXT);
        assertThat(pool.getHikariPoolMXBean().getActiveConnections()).isEqualTo(1);

        tasks2.create(json("{'id':'a'}"), CONTEXT);
        writer.create(json("{'id':'b'}"), CONTEXT);
        heard.expect("saved b");
        first.close();
        tasks2.create(json("{'id':'c'}"), CONTEXT);
        other.expect("saved a", "saved c");
        tasks2.close();

        await(() -> pool.getHikariPoolMXBean().getActiveConnections() == 0);
        tasks.subscribe(ALL, heard, CONTEXT);
        writer.destroy("b", 0, CONTEXT);
        heard.expect("destroyed b");
    }

    @Test
    void aTableThatCannotBeReadDisturbsNoOther() throws Exception {
        DataSource pool = pool(2);
        Heard other = new Heard();
        open(pool, "tasks").subscribe(ALL, heard, CONTEXT);
        open(pool, "gone").subscribe(ALL, other, CONTEXT);

        database.execute("DROP TABLE gone; NOTIFY typer, 'public.gone 1'; NOTIFY typer, 'nonsense'");
        writer.create(json("{}"), CONTEXT);

        other.expect("resync");
        heard.expect("saved 1");
    }

    @Test
    void plainSqlCanAnnounceItsWrites() throws Exception {
        writer.create(json("{}"), CONTEXT);
        open(pool(2), "tasks").subscribe(ALL, heard, CONTEXT);

        database.execute(
                "UPDATE tasks SET doc = doc || '{\"done\":true}' RETURNING pg_notify('typer', 'public.tasks ' || id)");

        heard.expect("saved 1");
    }
}
