package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.postgresql.PGConnection;

/** Tables of format version 1 exist, so its fixture never changes. */
class PostgresFormat1Test extends PostgresFixture {
    @BeforeEach
    void loadFixture() throws IOException {
        database.execute(Files.readString(Path.of("src/test/resources/formats/postgres-1.sql")));
    }

    @Test
    void isReadAndWritten() {
        IOEndpoint endpoint = open(pool(1), "tasks");

        assertThat(endpoint.patch("7", json("{'version':3}"), CONTEXT))
                .isEqualTo(
                        json(
                                "{'id':7,'version':4,'name':'Zo\u00eb','price':1.10,'big':9007199254740993,'lines':[{'sku':'a'}]}"));
        endpoint.create(json("{}"), CONTEXT);
        assertThat(StorageTests.ids(endpoint, ALL)).containsExactly("7", "Ann/\u00e9", "2", "10");
    }

    @Test
    void isWhatANewTableGets() {
        database.execute("CREATE SCHEMA fresh");

        open(pool(1), "fresh.tasks");

        assertThat(definition("fresh")).isEqualTo(definition("public")).hasSizeGreaterThan(10);
    }

    @Test
    void notifiesWithTheTableAndTheIdAlone() throws SQLException {
        try (Connection connection = database.dataSource().getConnection();
                Statement statement = connection.createStatement()) {
            statement.execute("LISTEN typer");

            open(pool(1), "tasks").patch("7", json("{}"), CONTEXT);

            assertThat(connection
                            .unwrap(PGConnection.class)
                            .getNotifications(30_000)[0]
                            .getParameter())
                    .isEqualTo("public.tasks 7");
        }
    }

    private List<String> definition(String schema) {
        return sql.queryForList("""
                WITH s AS (SELECT ?::text AS name)
                SELECT concat_ws(' ', column_name, data_type, collation_name, is_nullable, identity_generation)
                  FROM information_schema.columns, s WHERE table_schema = s.name
                UNION SELECT replace(indexdef, s.name || '.', '') FROM pg_indexes, s WHERE schemaname = s.name
                UNION SELECT pg_get_constraintdef(oid) FROM pg_constraint, s WHERE connamespace = s.name::regnamespace
                UNION SELECT concat_ws(' ', relname, obj_description(oid, 'pg_class'))
                  FROM pg_class, s WHERE relnamespace = s.name::regnamespace
                ORDER BY 1
                """, String.class, schema);
    }
}
