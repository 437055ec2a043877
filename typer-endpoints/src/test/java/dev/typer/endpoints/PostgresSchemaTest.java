package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.idOf;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.endpoints.testing.TestPostgres.Database;
import dev.typer.io.ConflictException;
import dev.typer.io.IOEndpoint;
import dev.typer.io.RefusedException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class PostgresSchemaTest extends PostgresFixture {
    @ParameterizedTest
    @ValueSource(strings = {"TRANSACTION_READ_COMMITTED", "TRANSACTION_SERIALIZABLE"})
    void nodesThatStartAtOnceShareOneTable(String isolation) throws Exception {
        HikariDataSource pool = pool(4);
        pool.setTransactionIsolation(isolation);

        for (String table : List.of("a", "b", "c", "d", "e")) {
            Callable<JsonNode> node = () -> open(pool, table).create(json("{}"), CONTEXT);
            StorageTests.together(Collections.nCopies(4, node));

            assertThat(committed(table)).hasSize(4);
        }
    }

    @Test
    void aNameIsTakenLiterallyOrRefused() {
        DataSource pool = pool(1);
        for (String table : List.of("user", "User", "order-lines", "x".repeat(50))) {
            assertThat(idOf(open(pool, table).create(json("{}"), CONTEXT))).isEqualTo("1");
        }
        for (String table : List.of("", "a b", "a\"; DROP TABLE b", "a.b.c", "x".repeat(51))) {
            assertThatThrownBy(() -> open(pool, table)).isInstanceOf(IllegalArgumentException.class);
        }
        assertThatThrownBy(() -> open(pool, "nowhere.tasks")).hasMessageContaining("nowhere");
    }

    @Test
    void aTableIsLookedForAlongTheSearchPath() {
        open(pool(1), "tasks").create(json("{}"), CONTEXT);
        database.execute("CREATE SCHEMA app");
        HikariDataSource pool = pool(1);
        pool.setConnectionInitSql("SET search_path = app, public");

        open(pool, "tasks").create(json("{}"), CONTEXT);
        open(pool, "notes").create(json("{}"), CONTEXT);

        assertThat(committed("public.tasks")).containsExactly("1", "2");
        assertThat(committed("app.notes")).containsExactly("1");
    }

    @Test
    void someoneElsesTableAndANewerFormatAreRefused() {
        DataSource pool = pool(1);
        database.execute("CREATE TABLE tasks (id int)");

        assertThatThrownBy(() -> open(pool, "tasks")).hasMessageContainingAll("public.tasks", "not Typer's");
        database.execute("COMMENT ON TABLE tasks IS 'typer format 2'");
        assertThatThrownBy(() -> open(pool, "tasks")).hasMessageContainingAll("format version 2", "upgrade");
    }

    @Test
    void anExistingTableNeedsNoRightToCreate() {
        open(pool(1), "tasks");
        String role = database.name() + "_app";
        database.execute("""
                CREATE ROLE %1$s;
                REVOKE CREATE ON SCHEMA public FROM PUBLIC;
                GRANT SELECT, INSERT, UPDATE, DELETE ON tasks TO %1$s;
                GRANT USAGE, UPDATE ON SEQUENCE tasks_typer_ids TO %1$s
                """.formatted(role));
        HikariDataSource pool = pool(1);
        pool.setConnectionInitSql("SET ROLE " + role);
        IOEndpoint endpoint = open(pool, "tasks");

        endpoint.create(json("{'id':5}"), CONTEXT);
        endpoint.create(json("{}"), CONTEXT);
        endpoint.destroy("5", 0, CONTEXT);

        assertThat(committed("tasks")).containsExactly("6");
        assertThatThrownBy(() -> open(pool, "notes")).hasMessageContainingAll("notes", "permission denied");
    }

    @Test
    void aDatabaseThatIsNotUtf8IsRefused() {
        Database latin = TestPostgres.newDatabase("ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0");

        assertThatThrownBy(() -> open(latin.dataSource(), "tasks")).hasMessageContainingAll("LATIN1", "UTF8");
    }

    @Test
    void aUsersOwnConstraintsGiveTypedFailuresThatQuoteNoData() {
        IOEndpoint endpoint = open(pool(1), "users");
        database.execute("CREATE UNIQUE INDEX one_email ON users ((doc ->> 'email'));"
                + "ALTER TABLE users ADD CONSTRAINT has_email CHECK (doc -> 'email' IS NOT NULL)");
        endpoint.create(json("{'email':'secret'}"), CONTEXT);

        assertThatThrownBy(() -> endpoint.create(json("{'email':'secret'}"), CONTEXT))
                .isInstanceOf(ConflictException.class)
                .hasMessageContaining("one_email")
                .hasMessageNotContaining("secret");
        assertThatThrownBy(() -> endpoint.create(json("{'name':'secret'}"), CONTEXT))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("has_email")
                .hasMessageNotContaining("secret");
    }
}
