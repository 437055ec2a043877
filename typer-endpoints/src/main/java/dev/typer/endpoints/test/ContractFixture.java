package dev.typer.endpoints.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.typer.Limits;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Trees;
import dev.typer.io.IOContext;
import dev.typer.io.IOContext.IdKind;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The endpoint under test, and the words that the parts of {@link EndpointContract} are written in. */
@Timeout(120)
abstract class ContractFixture {
    static final IOContext CONTEXT =
            IOContext.defaults().withId("id", IdKind.NUMBER).withVersion("version");

    private @Nullable IOEndpoint endpoint;

    protected abstract IOEndpoint newEndpoint() throws Exception;

    protected abstract boolean storesAnyJson();

    protected abstract boolean storesAnyId();

    protected abstract boolean hasLiveUpdates();

    @AfterEach
    synchronized void closeEndpointUnderTest() {
        if (endpoint != null) {
            endpoint.close();
            endpoint = null;
        }
    }

    /** Opened on first use, which comes after the subclass's own set-up methods. */
    final synchronized IOEndpoint endpoint() {
        if (endpoint == null) {
            try {
                endpoint = newEndpoint();
            } catch (Exception failure) {
                throw new AssertionError("newEndpoint() failed", failure);
            }
        }
        return endpoint;
    }

    /** Parses JSON that is written with single quotes. */
    static ObjectNode json(String text) {
        return (ObjectNode) JsonText.parse(text.replace('\'', '"'), Limits.defaults());
    }

    static String idOf(JsonNode record) {
        return Objects.requireNonNull(CONTEXT.idOf(record), "the record has no id");
    }

    /** Creates a record and returns its id. */
    final String create(String record) {
        return idOf(endpoint().create(json(record), CONTEXT));
    }

    final JsonNode read(String id) {
        return endpoint().read(id, CONTEXT);
    }

    final List<String> names(Query query) {
        return endpoint().list(query, CONTEXT).records().stream()
                .map(record -> record.path("name").asString())
                .toList();
    }

    final void assertNames(String expected, Query query) {
        assertEquals(expected, String.join(" ", names(query)), query.toString());
    }

    /** Checks the attributes that {@code expected} names. Null stands for absent too. */
    static void assertHolds(String expected, JsonNode record) {
        json(expected)
                .forEachEntry((key, value) -> assertTrue(
                        value.isNull() ? !record.hasNonNull(key) : Trees.same(value, record.get(key)),
                        () -> "expected " + key + " to be " + value + " in " + record));
    }

    static JsonNode increment(JsonNode record) {
        return ((ObjectNode) record).put("count", record.path("count").asLong() + 1);
    }

    /** Starts the threads together, and waits for all of them. */
    static void inParallel(int threads, IntConsumer work) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try {
            CyclicBarrier start = new CyclicBarrier(threads);
            List<Future<Integer>> results = new ArrayList<>();
            for (int thread = 0; thread < threads; thread++) {
                results.add(pool.submit(() -> {
                    int index = start.await();
                    work.accept(index);
                    return index;
                }));
            }
            for (Future<Integer> result : results) {
                result.get();
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
