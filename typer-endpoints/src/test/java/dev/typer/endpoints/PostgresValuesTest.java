package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.idOf;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.ValidationError;
import dev.typer.internal.text.Trees;
import dev.typer.io.IOEndpoint;
import dev.typer.io.NotFoundException;
import dev.typer.io.Query;
import dev.typer.io.RefusedException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class PostgresValuesTest extends PostgresFixture {
    private static final List<String> VALUES = List.of(
            "null",
            "true",
            "false",
            "0",
            "-0.0",
            "1",
            "1.0",
            "1.00",
            "1e2",
            "100",
            "-3.5",
            "0.1",
            "1e-30",
            "9007199254740993",
            "9007199254740992",
            "''",
            "'1'",
            "'a'",
            "'A'",
            "'a '",
            "'null'",
            "'\\u00e9'",
            "'\\uff5e'",
            "'\\ud83d\\ude00'",
            "[]",
            "[1]",
            "[1.0]",
            "[1,1]",
            "[[1]]",
            "[null]",
            "{}",
            "{'a':1}",
            "{'a':null}",
            "{'a':1,'b':[]}");
    private static final List<String> KEYS = List.of("a", "0", "");

    private final IOEndpoint endpoint = open(pool(1), "records");
    private final Random random = new Random(5);

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private JsonNode anyValue() {
        return json("{'v':" + any(VALUES) + "}").get("v");
    }

    @Test
    void answersRandomQueriesAsMemoryDoes() {
        IOEndpoint memory = Endpoints.memory();
        for (int i = 0; i < 200; i++) {
            ObjectNode record = json("{}");
            KEYS.stream().filter(key -> random.nextInt(5) > 0).forEach(key -> record.set(key, anyValue()));
            endpoint.create(record, CONTEXT);
            memory.create(record, CONTEXT);
        }

        for (int i = 0; i < 400; i++) {
            Query query = random.nextBoolean() ? ALL : ALL.where(any(KEYS), anyValue());
            for (int keys = random.nextInt(3); keys > 0; keys--) {
                query = random.nextBoolean() ? query.sortBy(any(KEYS)) : query.sortByDescending(any(KEYS));
            }
            query = random.nextBoolean()
                    ? query
                    : query.offset(random.nextInt(4)).limit(random.nextInt(60));

            assertThat(StorageTests.ids(endpoint, query)).as("%s", query).isEqualTo(StorageTests.ids(memory, query));
            assertThat(endpoint.list(query, CONTEXT).total())
                    .isEqualTo(memory.list(query, CONTEXT).total());
        }
    }

    @Test
    void whatJsonbCannotHoldIsRefusedWithItsPlace() {
        Map<String, String> places = Map.of(
                "{'a':['x\\u0000']}",
                "/a/0",
                "{'a':'\\ud800'}",
                "/a",
                "{'k\\u0000':1}",
                "/k\0",
                "{'n':1e1000}",
                "/n",
                "{'n':1e-1000}",
                "/n");

        places.forEach((record, pointer) -> assertThatThrownBy(() -> endpoint.create(json(record), CONTEXT))
                .isInstanceOfSatisfying(
                        RefusedException.class,
                        refused -> assertThat(refused.errors())
                                .extracting(ValidationError::pointer)
                                .containsExactly(pointer)));
        assertThat(committed("records")).isEmpty();
    }

    @Test
    void theLongestNumbersAndDeepestNestingSurviveASecondWrite() {
        String record = "{'large':-1e999,'small':-1e-999,'deep':" + "[".repeat(499) + "]".repeat(499) + "}";

        JsonNode stored = endpoint.patch(idOf(endpoint.create(json(record), CONTEXT)), json("{}"), CONTEXT);

        json(record)
                .forEachEntry((key, value) ->
                        assertThat(Trees.same(value, stored.get(key))).as(key).isTrue());
    }

    @Test
    void whatCannotBeStoredMatchesNothing() {
        endpoint.create(json("{'id':'?','a':'?'}"), CONTEXT);
        String lone = String.valueOf((char) 0xD800);

        for (Object value : List.of("\0", lone, Double.NaN, new BigDecimal("1e999999999"))) {
            assertThat(StorageTests.ids(endpoint, ALL.where("a", value))).isEmpty();
        }
        assertThat(StorageTests.ids(endpoint, ALL.where("\0", null).sortBy("\0")))
                .containsExactly("?");
        assertThatThrownBy(() -> endpoint.read(lone, CONTEXT)).isInstanceOf(NotFoundException.class);
        assertThatThrownBy(() -> endpoint.destroy("\0", 0, CONTEXT)).isInstanceOf(NotFoundException.class);
    }
}
