package dev.typer.endpoints;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Limits;
import dev.typer.internal.text.JsonText;
import dev.typer.io.Comparison;
import dev.typer.io.Comparison.Operator;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Key;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** PostgreSQL's SQL gives what Java does also for values that no model would write, with an index and without. */
class OddValuesTest extends PostgresFixture {
    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final String ODD_NAME = "a'b\\c?\"{x}";

    private static final List<JsonNode> STORED = Stream.concat(
                    JsonText.parse(
                                    "[null, true, false, 0, -1.50, 1e40, 1932973200000, [], [1, \"a\", null], {}, {\"a\": 1}]",
                                    Limits.defaults())
                            .valueStream(),
                    Stream.of(
                                    "",
                                    "a",
                                    "a\u0001",
                                    "a\ue000",
                                    "\u0131\u017f\u212a",
                                    "ISK",
                                    "\ud83d\ude00".repeat(900),
                                    "x".repeat(254),
                                    "x".repeat(255),
                                    "x".repeat(256),
                                    "x".repeat(257),
                                    "2031",
                                    "-5",
                                    "12",
                                    "2031-04",
                                    "0000-01-01T00:00:00Z",
                                    "2031-02-30T00:00:00Z",
                                    "2031-03-02",
                                    "2031-13-01T00:00:00Z",
                                    "2031-04-03T09:00:00Z\n",
                                    "2031-04-03T09:00:00Z",
                                    "2031-04-03t09:00z",
                                    "2031-04-03 14:00:00,0 +05",
                                    "2031-04-03T14:30+0530",
                                    "2031-04-03T08:59:59.5-00:00:01",
                                    "2031-04-03T11:00+02:00[GMT+02:00]",
                                    "2031-04-03T11:00[ +02:00]",
                                    "2031-04-03T24:00:60",
                                    "2031-04-03T",
                                    "-999999999-01-01",
                                    "+1000000000-12-31T23:59:59.999999999Z",
                                    "/Date(1932973200000+0200)/",
                                    "/Date(-1)/",
                                    "12:30",
                                    "12:30:00.25-02:00",
                                    "\u0662\u0660\u0663\u0661",
                                    "P",
                                    "pt2h",
                                    "PT120M",
                                    "-P1DT-1H-0,5S",
                                    "PT5.S",
                                    "PT9223372036854775807S",
                                    "P1Y")
                            .map(NODES::stringNode))
            .toList();

    /** Values that PostgreSQL cannot store can still be compared with. */
    private static final List<JsonNode> ASKED = Stream.concat(
                    STORED.stream(), Stream.of("a\u0000b", "a\ud800", "\ud83d").map(NODES::stringNode))
            .toList();

    private static final List<Key> KEYS = Arrays.stream(Key.Type.values())
            .flatMap(type -> Stream.of(
                    new Key(List.of(type.name()), type),
                    new Key(List.of("in", "a", ODD_NAME, type.name()), type),
                    new Key(Arrays.asList("list", null, type.name()), type)))
            .toList();

    private static final IOContext PLAIN = IOContext.defaults();
    private static final IOContext INDEXED = PLAIN.withIndexes(KEYS);

    private final Random random = new Random(Long.getLong("typer.querySeed", 14));

    @Test
    void postgresAndTheHeapsIndexesAgreeWithAScanInMemory() {
        IOEndpoint scan = Endpoints.memory();
        IOEndpoint heap = Endpoints.memory();
        IOEndpoint table = open(pool(2), "plain");
        IOEndpoint indexed = open(pool(2), "indexed");
        indexed.prepare(INDEXED);
        assertThat(sql.queryForObject(
                        "SELECT count(*) FROM pg_index WHERE indrelid = 'indexed'::regclass AND indisvalid", int.class))
                .as("the table's own, two for each single value, and one for the list")
                .isEqualTo(3 + 20 + 1);
        for (JsonNode value : STORED) {
            ObjectNode record = recordOf(value);
            Stream.of(scan, heap, table, indexed).forEach(endpoint -> endpoint.create(record, PLAIN));
        }
        for (int round = 0; round < Integer.getInteger("typer.queryRounds", 100); round++) {
            Query query = randomQuery();
            List<String> expected = ids(scan.list(query, PLAIN));
            assertThat(byCursor(heap, query, INDEXED)).as("heap, %s", query).isEqualTo(expected);
            assertThat(byCursor(table, query, PLAIN)).as("table, %s", query).isEqualTo(expected);
            assertThat(byCursor(indexed, query, INDEXED)).as("index, %s", query).isEqualTo(expected);
        }
    }

    private ObjectNode recordOf(JsonNode value) {
        ObjectNode values = NODES.objectNode();
        Arrays.stream(Key.Type.values()).forEach(type -> values.set(type.name(), value));
        ObjectNode record = values.deepCopy();
        record.putObject("in").putObject("a").set(ODD_NAME, random.nextInt(8) == 0 ? value : values);
        record.set(
                "list",
                random.nextInt(8) == 0 ? values : NODES.arrayNode().add(value).add(values));
        return record;
    }

    private Query randomQuery() {
        Query query = Query.all();
        Key key = any(KEYS);
        if (random.nextInt(4) > 0) {
            Operator operator = any(List.of(Operator.values()));
            boolean equality = operator == Operator.IN || operator == Operator.NOT_IN;
            List<JsonNode> values = Stream.generate(() -> any(ASKED))
                    .filter(value -> equality
                            || value.isString()
                            || (value.isNumber() && operator != Operator.CONTAINS_IGNORING_CASE))
                    .limit(random.nextBoolean() ? 1 : equality ? random.nextInt(150) : 2)
                    .toList();
            query = query.and(new Comparison(key, operator, values));
        } else if (random.nextBoolean()) {
            query = query.where(key.type().name(), any(ASKED));
        }
        for (int left = random.nextInt(3); left > 0; left--, key = any(KEYS)) {
            query = key.isMultiple() ? query : query.sortBy(key, random.nextBoolean());
        }
        return query;
    }

    private List<String> byCursor(IOEndpoint endpoint, Query query, IOContext context) {
        List<String> ids = new ArrayList<>();
        for (String cursor = ""; cursor != null && ids.size() <= STORED.size(); ) {
            Page page = endpoint.list(query.after(cursor).limit(1 + random.nextInt(30)), context);
            ids.addAll(ids(page));
            cursor = page.next();
        }
        return ids;
    }

    private static List<String> ids(Page page) {
        return page.records().stream().map(PLAIN::idOf).toList();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
