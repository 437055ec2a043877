package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.io.NotFoundException;
import dev.typer.io.RefusedException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** What every storing endpoint refuses, tried on the one in memory. */
class RecordChecksTest {
    private final MemoryEndpoint endpoint = Endpoints.memory();

    private void assertRefused(JsonNode record, String... words) {
        int before = endpoint.records().size();
        assertThatThrownBy(() -> endpoint.create(record, CONTEXT))
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll(words);
        assertThat(endpoint.records()).hasSize(before);
    }

    private static JsonNode nested(int depth) {
        ObjectNode root = json("{}");
        ObjectNode inner = root;
        for (int level = 1; level < depth; level++) {
            inner = inner.putObject("a");
        }
        return root;
    }

    @Test
    void aRecordIsAnObjectOfPlainJson() {
        assertRefused(json("{}").arrayNode(), "JSON object");
        assertRefused(json("{}").put("a/b", Double.NaN), "/a~1b", "NaN");
        assertRefused(json("{}").putPOJO("when", Duration.ZERO), "/when", "Java object");
    }

    @Test
    void whatCouldNotBeReadAgainIsNotStored() {
        endpoint.create(nested(500), CONTEXT);
        endpoint.create(json("{}").put("n", new BigInteger("9".repeat(1_000))), CONTEXT);
        endpoint.create(json("{}").put("n", new BigDecimal("1e1000")), CONTEXT);
        String longestKey = "\u65e5".repeat(50_000);
        endpoint.create(json("{'id':'long'}").put(longestKey, 7), CONTEXT);
        assertThat(endpoint.read("long", CONTEXT).path(longestKey).asInt()).isEqualTo(7);

        assertRefused(nested(501), "500");
        assertRefused(json("{}").put("k" + (char) 0xDC00, 1), "half of a surrogate pair");
        assertRefused(json("{}").put("\u65e5".repeat(50_001), 1), "50000 characters");
        assertRefused(json("{}").put("k".repeat(50_001), 1), "50000 characters");
        assertRefused(json("{}").put("n", new BigInteger("9".repeat(1_001))), "1000");
        assertRefused(json("{}").put("n", new BigDecimal("1e999999999")), "exponent");
    }

    @Test
    void anIdIsTextOrAWholeNumber() {
        endpoint.create(json("{}").put("id", "x".repeat(500)), CONTEXT);

        for (String id :
                List.of("1.5", "true", "[]", "{}", "''", "'a\\u0000'", "'\\ud800'", "'" + "x".repeat(501) + "'")) {
            assertRefused(json("{'id':" + id + "}"), "/id: an id must");
        }
    }

    @Test
    void aRecordWithoutAnIdCannotBeRead() {
        assertThatThrownBy(() -> endpoint.read(null, CONTEXT)).isInstanceOf(NotFoundException.class);
    }

    @Test
    void aVersionThatIsNoNumberDoesNotMakeAWriteUnconditional() {
        endpoint.create(json("{}"), CONTEXT);

        for (String version : List.of("'latest'", "[]", "true", "1.5", "'0.5'", "18446744073709551617")) {
            assertThatThrownBy(() -> endpoint.update("1", json("{'version':" + version + "}"), CONTEXT), version)
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("/version");
        }
        assertThat(endpoint.update("1", json("{'version':'1'}"), CONTEXT)).isEqualTo(json("{'id':1,'version':2}"));
    }

    @Test
    void aFunctionThatWritesItsOwnRecordIsStopped() {
        endpoint.create(json("{}"), CONTEXT);

        assertThatThrownBy(() -> endpoint.modify("1", stored -> endpoint.update("1", stored, CONTEXT), CONTEXT))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("also writes");
    }

    @Test
    void aFunctionThatWaitsForAnotherWriterOfItsRecordStartsOver() {
        endpoint.create(json("{'count':0}"), CONTEXT);
        AtomicBoolean first = new AtomicBoolean(true);

        JsonNode result = endpoint.modify(
                "1",
                stored -> {
                    if (first.getAndSet(false)) {
                        CompletableFuture.runAsync(() -> endpoint.patch("1", json("{'count':10}"), CONTEXT))
                                .join();
                    }
                    return StorageTests.increment(stored);
                },
                CONTEXT);

        assertThat(result).isEqualTo(json("{'id':1,'count':11,'version':3}"));
    }
}
