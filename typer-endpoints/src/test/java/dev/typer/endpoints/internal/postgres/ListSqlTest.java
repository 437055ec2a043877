package dev.typer.endpoints.internal.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.internal.storage.Places;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.endpoints.testing.TestPostgres.Database;
import dev.typer.io.Comparison;
import dev.typer.io.Comparison.Operator;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.Query;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The plans that PostgreSQL picks by itself for a table of 20,000 records. */
class ListSqlTest {
    private static final Key TITLE = new Key(List.of("title"), Key.Type.TEXT);
    private static final Key STATE = new Key(List.of("state"), Key.Type.TEXT);
    private static final Key OWNER = new Key(List.of("owner"), Key.Type.NUMBER);
    private static final Key DUE = new Key(List.of("due"), Key.Type.TIME);
    private static final Key LABELS = new Key(Arrays.asList("labels", null), Key.Type.NUMBER);
    private static final List<Key> INDEXED = List.of(TITLE, STATE, OWNER, DUE, LABELS);
    private static final IOContext CONTEXT = IOContext.defaults().withIndexes(INDEXED);

    private static Database database;
    private static IOEndpoint endpoint;

    @BeforeAll
    static void fillTable() {
        database = TestPostgres.newDatabase();
        endpoint = Endpoints.postgres(database.dataSource(), "tasks");
        database.execute("""
                INSERT INTO tasks (id, doc)
                SELECT n, jsonb_build_object('id', n, 'owner', n % 1000, 'title', 'Task ' || n, 'labels', jsonb_build_array(n),
                  'state', 's' || n % 2, 'due', to_char(timestamp '2031-01-01' + n * interval '1 hour', 'YYYY-MM-DD"T"HH24:MI:SS"Z"'))
                FROM generate_series(1, 20000) n
                """);
        endpoint.prepare(CONTEXT);
        database.execute("VACUUM ANALYZE tasks");
    }

    private static <T> List<T> explain(String options, Query query, List<Key> indexed, Sql.Row<T> reader)
            throws SQLException {
        try (Connection connection = database.dataSource().getConnection()) {
            ListSql list = new ListSql(new Table("public", "tasks"), query, new IndexedKeys(indexed), CONTEXT);
            return Sql.of("EXPLAIN " + options)
                    .add(list.page(Places.of(query, id -> null), Long.MAX_VALUE))
                    .rows(connection, reader);
        }
    }

    private static String plan(Query query) throws SQLException {
        return String.join("\n", explain("", query, List.of(), row -> row.getString(1)));
    }

    /** The most rows that any step of the statement really went through. */
    private static long mostRows(Query query) throws SQLException {
        JsonNode plan = JsonMapper.shared()
                .readTree(explain("(ANALYZE, FORMAT JSON) ", query, INDEXED, row -> row.getString(1))
                        .get(0));
        return Stream.of("Actual Rows", "Rows Removed by Filter")
                .flatMap(figure -> plan.findValues(figure).stream())
                .mapToLong(rows -> Math.round(rows.doubleValue()))
                .max()
                .orElseThrow();
    }

    private static Comparison compare(Key key, Operator operator, Object... values) {
        return new Comparison(
                key,
                operator,
                Stream.of(values)
                        .<JsonNode>map(JsonMapper.shared()::valueToTree)
                        .toList());
    }

    @Test
    void theIndexOfTheWholeDocumentServesEqualityAndMembers() throws SQLException {
        for (Query query : List.of(
                Query.all().where("owner", 7),
                Query.all()
                        .where("title", "Task 7")
                        .where("owner", 7)
                        .sortBy("title")
                        .limit(10),
                Query.all().where("owner").in(7, 8),
                Query.all().where("labels").contains(7),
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

    @Test
    void aPageByCursorCountsNothing() throws SQLException {
        assertThat(plan(Query.all().limit(10))).contains("Aggregate");
        assertThat(plan(Query.all().limit(10).after(""))).doesNotContain("Aggregate");
        assertThat(mostRows(Query.all().limit(10)))
                .as("the measure of the other tests")
                .isEqualTo(20_000);
    }

    @Test
    void aPageByAnIndexedSortReadsFewRowsAtAnyDepth() throws SQLException {
        for (Key key : List.of(TITLE, STATE, OWNER, DUE)) {
            for (boolean descending : List.of(false, true)) {
                Query first = Query.all().sortBy(key, descending).limit(20).after("");
                Query deep =
                        first.after(endpoint.list(first.offset(15_000), CONTEXT).next());

                assertThat(mostRows(first)).as("%s", first).isLessThan(100);
                assertThat(mostRows(deep)).as("%s", deep).isLessThan(100);
            }
        }
    }

    @Test
    void aSelectiveIndexedFilterReadsFewRows() throws SQLException {
        for (Comparison filter : List.of(
                compare(TITLE, Operator.IN, "Task 7", "Task 19999"),
                compare(TITLE, Operator.GREATER_THAN, "Task 9990"),
                compare(OWNER, Operator.LESS_THAN, 2),
                compare(OWNER, Operator.IN, (Object) null),
                compare(DUE, Operator.IN, "2031-01-02T05:00+05:00"),
                compare(DUE, Operator.LESS_THAN_OR_EQUALS, "2031-01-02"),
                compare(LABELS, Operator.IN, 19_999),
                compare(Key.of("id"), Operator.IN, 3, 19_999))) {
            assertThat(mostRows(Query.all().and(filter).limit(20)))
                    .as("%s", filter)
                    .isLessThan(100);
        }
    }
}
