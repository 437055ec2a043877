package dev.typer.endpoints.internal.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.endpoints.testing.TestPostgres.Database;
import dev.typer.io.IOContext;
import dev.typer.io.Query;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The plans that PostgreSQL picks by itself for a table of 20,000 records. */
class ListSqlTest {
    private static Database database;

    @BeforeAll
    static void fillTable() {
        database = TestPostgres.newDatabase();
        Endpoints.postgres(database.dataSource(), "tasks").close();
        database.execute("""
                INSERT INTO tasks (id, doc)
                SELECT n, jsonb_build_object('id', n, 'owner', n % 1000, 'title', 'Task ' || n, 'labels', jsonb_build_array(n))
                FROM generate_series(1, 20000) n
                """);
        database.execute("VACUUM ANALYZE tasks");
    }

    private static String plan(Query query) throws SQLException {
        try (Connection connection = database.dataSource().getConnection()) {
            Sql explain = Sql.of("EXPLAIN ")
                    .add(new ListSql(
                                    new Table("public", "tasks"),
                                    query,
                                    new IndexedKeys(List.of()),
                                    IOContext.defaults())
                            .page(null, Long.MAX_VALUE));
            return String.join("\n", explain.rows(connection, row -> row.getString(1)));
        }
    }

    @Test
    void theIndexServesFilters() throws SQLException {
        for (Query query : List.of(
                Query.all().where("owner", 7),
                Query.all()
                        .where("title", "Task 7")
                        .where("owner", 7)
                        .sortBy("title")
                        .limit(10),
                Query.all().where("labels", List.of(7)))) {
            assertThat(plan(query))
                    .contains("Bitmap Index Scan on tasks_typer_doc")
                    .doesNotContain("Seq Scan");
        }
    }

    @Test
    void anIndexServesAPageInCreationOrder() throws SQLException {
        assertThat(plan(Query.all().limit(10))).contains("Index Scan using tasks_position_key");
    }
}
