package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.ids;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.ModelRepository;
import dev.typer.ValidationException;
import dev.typer.endpoints.Blog.Writer;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.endpoints.testing.TestPostgres.Database;
import dev.typer.io.EndpointException;
import dev.typer.io.IOEndpoint;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;

/** Data sources that lead each thread to its own tenant. A thread with no tenant gets Ann's. */
class PostgresTenantsTest extends PostgresFixture {
    private final ThreadLocal<String> tenant = ThreadLocal.withInitial(() -> "ann");

    private <T> T asBob(Supplier<T> work) {
        tenant.set("bob");
        try {
            return work.get();
        } finally {
            tenant.remove();
        }
    }

    /** Runs that statement, with the tenant's name for {@code %s}, on each connection that it hands out. */
    private DataSource switching(String statement) {
        database.execute("CREATE SCHEMA ann; CREATE SCHEMA bob");
        return new DelegatingDataSource(pool(4)) {
            @Override
            public Connection getConnection() throws SQLException {
                Connection connection = super.getConnection();
                try (Statement setting = connection.createStatement()) {
                    setting.execute(statement.formatted(tenant.get()));
                }
                return connection;
            }
        };
    }

    private DataSource routing(DataSource bobs) {
        Map<String, DataSource> targets = Map.of("ann", pool(4), "bob", bobs);
        return new DelegatingDataSource() {
            @Override
            public DataSource getTargetDataSource() {
                return targets.get(tenant.get());
            }
        };
    }

    /** Expects that Bob can do nothing with an endpoint that was opened for Ann, in a transaction or outside. */
    private void expectBobIsRefused(DataSource source, String... message) {
        IOEndpoint writers = open(new TransactionAwareDataSourceProxy(source), "writers");
        ModelRepository<Writer> repository = ModelRepository.of(Writer.class, writers);
        repository.create(Map.of("name", "Ann"));
        writers.subscribe(ALL, new Heard(), CONTEXT);
        List<ThrowingCallable> calls = List.of(
                () -> writers.list(ALL, CONTEXT),
                () -> writers.read("1", CONTEXT),
                () -> writers.create(json("{}"), CONTEXT),
                () -> writers.create(json("{'id':500}"), CONTEXT),
                () -> writers.patch("1", json("{'name':'Bob'}"), CONTEXT),
                () -> writers.destroy("1", 0, CONTEXT),
                () -> writers.subscribe(ALL, new Heard(), CONTEXT),
                () -> repository.findBy(Writer::getName, "Ann"),
                () -> repository.query().count());
        Supplier<Object> attempts = () -> {
            calls.forEach(call -> assertThatThrownBy(call)
                    .isExactlyInstanceOf(EndpointException.class)
                    .hasMessageContainingAll(message));
            return calls;
        };

        asBob(attempts);
        asBob(() ->
                new TransactionTemplate(new DataSourceTransactionManager(source)).execute(status -> attempts.get()));

        assertThat(repository.get(1).getVersion()).isEqualTo(1);
        assertThat(repository.create("{}").getId()).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"SET search_path = %s", "SET search_path = %s, public", "SET search_path = %s, ann"})
    void anotherSchemasTenantIsRefused(String statement) {
        expectBobIsRefused(switching(statement), "ann.writers", "search path", "bob", "one endpoint for each tenant");
    }

    @Test
    void soIsOneWhoseOwnTableComesAfterASharedSchema() {
        DataSource source = switching("SET search_path = public, %s");
        open(source, "ann.writers");
        open(source, "bob.writers");

        expectBobIsRefused(source, "ann.writers", "search path", "bob");
        assertThat(committed("bob.writers")).isEmpty();
    }

    @Test
    void anotherDatabasesTenantIsRefusedWhereValuesMustBeUnique() {
        Database bobs = TestPostgres.newDatabase();
        open(bobs.dataSource(), "writers");

        expectBobIsRefused(routing(pool(bobs, 2)), database.name(), bobs.name(), "one endpoint for each tenant");
        assertThat(ids(open(bobs.dataSource(), "writers"), ALL)).isEmpty();
    }

    @Test
    void otherwiseEachCallReachesItsTenantsDatabaseAndOnlySubscribingIsRefused() {
        Database bobs = TestPostgres.newDatabase();
        open(bobs.dataSource(), "tasks");
        IOEndpoint tasks = open(routing(pool(bobs, 2)), "tasks");
        tasks.create(json("{'of':'ann'}"), CONTEXT);
        asBob(() -> tasks.create(json("{'of':'bob'}"), CONTEXT));
        asBob(() -> tasks.patch("1", json("{'seen':true}"), CONTEXT));
        assertThat(tasks.read("1", CONTEXT)).isEqualTo(json("{'id':1,'of':'ann','version':1}"));
        assertThat(asBob(() -> tasks.read("1", CONTEXT)))
                .isEqualTo(json("{'id':1,'of':'bob','seen':true,'version':2}"));
        assertThatThrownBy(() -> asBob(() -> tasks.subscribe(ALL, new Heard(), CONTEXT)))
                .hasMessageContaining("one endpoint for each tenant");
    }

    @Test
    void anotherServerIsRefusedUnlessItIsOnlyRead() throws Exception {
        try (TestPostgres.Server other = TestPostgres.anotherServer(database.name())) {
            open(other.database().dataSource(), "writers");
            expectBobIsRefused(routing(pool(other.database(), 2)), "another server");

            // It now looks like a replica, to which applications route their read-only transactions.
            other.database().execute("ALTER DATABASE " + database.name() + " SET default_transaction_read_only = on");
            IOEndpoint writers = open(routing(other.database().dataSource()), "writers");
            assertThat(asBob(() -> ids(writers, ALL))).isEmpty();
            assertThatThrownBy(() -> asBob(() -> writers.subscribe(ALL, new Heard(), CONTEXT)))
                    .hasMessageContaining("another server");
        }
    }

    @Test
    void anotherAddressOfTheSameServerIsNoOtherTenant() {
        String host = database.host().equals("localhost") ? "127.0.0.1" : "localhost";
        Database same = new Database(host, database.port(), database.name(), database.username(), database.password());
        IOEndpoint tasks = open(routing(same.dataSource()), "tasks");

        asBob(() -> tasks.create(json("{}"), CONTEXT));

        assertThat(ids(tasks, ALL)).containsExactly("1");
    }

    @Test
    void aTableThatIsNamedWithItsSchemaIsSharedOnPurpose() {
        IOEndpoint plans = open(switching("SET search_path = %s"), "public.plans");

        asBob(() -> plans.create(json("{}"), CONTEXT));

        assertThat(ids(plans, ALL)).containsExactly("1");
    }

    @Test
    void anEndpointForEachSchemaSharesNothing() throws Exception {
        DataSource source = switching("SET search_path = %s");

        expectNothingShared(open(source, "ann.writers"), asBob(() -> open(source, "bob.writers")));
    }

    /** Typer's own threads have no tenant, so they would make Bob's indexes in Ann's database. */
    @Test
    void anEndpointForEachDatabaseSharesNothing() throws Exception {
        DataSource source = routing(pool(TestPostgres.newDatabase(), 4));

        expectNothingShared(open(source, "writers"), asBob(() -> open(source, "writers")));
    }

    private void expectNothingShared(IOEndpoint annsEndpoint, IOEndpoint bobsEndpoint) throws InterruptedException {
        ModelRepository<Writer> anns = ModelRepository.of(Writer.class, annsEndpoint);
        ModelRepository<Writer> bobs = asBob(() -> ModelRepository.of(Writer.class, bobsEndpoint));
        Heard annHeard = new Heard();
        Heard bobHeard = new Heard();
        annsEndpoint.subscribe(ALL, annHeard, CONTEXT);
        asBob(() -> bobsEndpoint.subscribe(ALL, bobHeard, CONTEXT));
        Map<String, String> same = Map.of("email", "same@example.com");

        anns.create(Map.of("id", 40));
        anns.create(same);
        asBob(() -> bobs.create(same));
        anns.create("{}");

        annHeard.expect("saved 40", "saved 41", "saved 42");
        bobHeard.expect("saved 1");
        assertThat(asBob(() -> ids(bobsEndpoint, ALL))).containsExactly("1");
        assertThatThrownBy(() -> asBob(() -> bobs.create(same))).isInstanceOf(ValidationException.class);
    }

    @Test
    void underRowLevelSecurityASubscriberIsToldToListAgainAndGetsNoRecord() throws Exception {
        String role = database.name() + "_app";
        open(pool(1), "tasks");
        database.execute("""
                CREATE ROLE %1$s;
                GRANT ALL ON tasks, tasks_typer_ids TO %1$s;
                ALTER TABLE tasks ENABLE ROW LEVEL SECURITY;
                CREATE POLICY own ON tasks USING (doc ->> 'tenant' = current_setting('app.tenant'))
                """.formatted(role));
        IOEndpoint tasks = open(switching("SET ROLE " + role + "; SET app.tenant = %s"), "tasks");
        Heard bobHeard = new Heard();
        // The connection that listens is Ann's, since she is first.
        tasks.subscribe(ALL, new Heard(), CONTEXT);
        asBob(() -> tasks.subscribe(ALL, bobHeard, CONTEXT));

        tasks.create(json("{'tenant':'ann'}"), CONTEXT);
        bobHeard.expect("resync");
        asBob(() -> tasks.create(json("{'tenant':'bob'}"), CONTEXT));
        bobHeard.expect("resync");

        assertThat(asBob(() -> ids(tasks, ALL))).containsExactly("2");
    }
}
