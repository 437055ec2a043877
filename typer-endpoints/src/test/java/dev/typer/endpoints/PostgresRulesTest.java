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
import dev.typer.io.RefusedException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionTemplate;

/** Policies, triggers and sequences that the database's owner has changed. */
@Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PostgresRulesTest extends PostgresFixture {
    private final IOEndpoint owner = open(pool(1), "tasks");

    private void trigger(String event, String body) {
        database.execute("CREATE FUNCTION rule() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN " + body + " END $$;"
                + "CREATE TRIGGER rule BEFORE " + event + " ON tasks FOR EACH ROW EXECUTE FUNCTION rule()");
    }

    private void assertEveryWriteIsRefused(IOEndpoint endpoint) {
        for (Runnable write : List.<Runnable>of(
                () -> endpoint.update("1", json("{'name':'b'}"), CONTEXT),
                () -> endpoint.destroy("1", 0, CONTEXT),
                () -> endpoint.destroy("1", 1, CONTEXT),
                () -> endpoint.create(json("{}"), CONTEXT),
                () -> endpoint.create(json("{'id':'chosen'}"), CONTEXT))) {
            assertThatThrownBy(write::run).isInstanceOfSatisfying(RefusedException.class, refusal -> {
                assertThat(refusal).hasMessageContaining("tasks");
                assertThat(refusal.errors().toString()).doesNotContain("tasks");
            });
        }
        assertThat(endpoint.list(ALL, CONTEXT).records()).containsExactly(json("{'id':1,'name':'a','version':1}"));
    }

    private void assertRefusedInAndOutOfTransactions(HikariDataSource pool) {
        IOEndpoint endpoint = open(new TransactionAwareDataSourceProxy(pool), "tasks");
        assertEveryWriteIsRefused(endpoint);
        new TransactionTemplate(new DataSourceTransactionManager(pool))
                .executeWithoutResult(status -> assertEveryWriteIsRefused(endpoint));
    }

    @ParameterizedTest
    @ValueSource(strings = {"RETURN NULL;", "RAISE EXCEPTION 'tasks are frozen';"})
    void aWriteThatATriggerStopsIsRefused(String body) {
        owner.create(json("{'name':'a'}"), CONTEXT);
        trigger("INSERT OR UPDATE OR DELETE", body);

        assertRefusedInAndOutOfTransactions(pool(1));
    }

    @Test
    void aWriteThatAPolicyStopsIsRefused() {
        owner.create(json("{'name':'a'}"), CONTEXT);

        assertRefusedInAndOutOfTransactions(poolUnder("FOR SELECT USING (true)"));
    }

    @Test
    void anIdThatAPolicyHidesIsStillTaken() {
        owner.create(json("{'id':'a','hidden':true}"), CONTEXT);
        IOEndpoint endpoint = open(poolUnder("USING (doc -> 'hidden' IS NULL)"), "tasks");

        assertThatThrownBy(() -> endpoint.create(json("{'id':'a'}"), CONTEXT)).isInstanceOf(ConflictException.class);
    }

    /** Connects as a role with that policy and only the privileges that the manual asks for. */
    private HikariDataSource poolUnder(String policy) {
        String role = database.name() + "_app";
        database.execute("""
                CREATE ROLE %1$s;
                GRANT SELECT, INSERT, UPDATE, DELETE ON tasks TO %1$s;
                GRANT USAGE, UPDATE ON tasks_typer_ids TO %1$s;
                ALTER TABLE tasks ENABLE ROW LEVEL SECURITY;
                CREATE POLICY rule ON tasks %2$s
                """.formatted(role, policy));
        HikariDataSource pool = pool(1);
        pool.setConnectionInitSql("SET ROLE " + role);
        return pool;
    }

    @Test
    void aTriggerThatMarksARowInsteadOfDeletingItRunsOnce() {
        owner.create(json("{'marks':0}"), CONTEXT);
        trigger("DELETE", """
                UPDATE tasks SET doc = doc || jsonb_build_object('marks', (doc ->> 'marks')::int + 1) WHERE id = OLD.id;
                RETURN NULL;""");

        assertThatThrownBy(() -> owner.destroy("1", 0, CONTEXT)).isInstanceOf(RefusedException.class);
        assertThat(owner.read("1", CONTEXT).path("marks").asInt()).isOne();
    }

    @Test
    void aTriggerThatWritesInsteadRunsOnceInsideATransactionToo() {
        owner.create(json("{'marks':0}"), CONTEXT);
        database.execute("CREATE TABLE archive () INHERITS (tasks)");
        trigger("INSERT OR DELETE", """
                IF TG_OP = 'INSERT' THEN INSERT INTO archive VALUES (NEW.*);
                ELSE UPDATE tasks SET doc = doc || jsonb_build_object('marks', (doc ->> 'marks')::int + 1) WHERE id = OLD.id;
                END IF;
                RETURN NULL;""");
        HikariDataSource pool = pool(1);
        IOEndpoint endpoint = open(new TransactionAwareDataSourceProxy(pool), "tasks");

        new TransactionTemplate(new DataSourceTransactionManager(pool)).executeWithoutResult(status -> {
            assertThatThrownBy(() -> endpoint.destroy("1", 0, CONTEXT)).isInstanceOf(RefusedException.class);
            assertThatThrownBy(() -> endpoint.create(json("{}"), CONTEXT)).isInstanceOf(RefusedException.class);
        });

        assertThat(owner.read("1", CONTEXT).path("marks").asInt()).isOne();
        assertThat(committed("archive")).containsExactly("2");
    }

    @ParameterizedTest
    @CsvSource({"5, 1000", "999, 1000", "1000, 1001", "2000, 2001"})
    void aChosenIdNeverTurnsARestartedSequenceBack(int chosen, String next) {
        IOEndpoint endpoint = open(poolUnder("USING (true)"), "tasks");
        database.execute("ALTER SEQUENCE tasks_typer_ids MINVALUE 1000 START 1000 RESTART WITH 1000");
        endpoint.create(json("{}").put("id", chosen), CONTEXT);
        endpoint.create(json("{'id':3}"), CONTEXT);

        assertThat(idOf(endpoint.create(json("{}"), CONTEXT))).isEqualTo(next);
    }

    @Test
    void aRestartedSequenceWithItsUsualBoundsIsKeptToo() {
        database.execute("ALTER SEQUENCE tasks_typer_ids RESTART WITH 1000");
        owner.create(json("{'id':5}"), CONTEXT);

        assertThat(idOf(owner.create(json("{}"), CONTEXT))).isEqualTo("1000");
    }
}
