package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Limits;
import dev.typer.io.IOContext;
import dev.typer.io.UnavailableException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The queue between a storing endpoint and each of its subscribers. */
class LiveDeliveryTest {
    private final MemoryEndpoint endpoint = Endpoints.memory();

    private void create(int count) {
        for (int i = 0; i < count; i++) {
            endpoint.create(json("{}"), CONTEXT);
        }
    }

    /** Leaves a listener stuck on record 1 while {@code more} records are created. */
    private Heard stuckFor(int more) throws InterruptedException {
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        Heard heard = new Heard() {
            @Override
            public void saved(JsonNode record) {
                super.saved(record);
                release.join();
            }
        };
        endpoint.subscribe(ALL, heard, CONTEXT);
        create(1);
        heard.expect("saved 1");
        create(more);
        release.complete(true);
        return heard;
    }

    @Test
    void aFullQueueIsDeliveredWhole() throws Exception {
        stuckFor(1_000)
                .expect(IntStream.rangeClosed(2, 1_001)
                        .mapToObj(id -> "saved " + id)
                        .toArray(String[]::new));
    }

    @Test
    void oneEventMoreTurnsTheQueueIntoOneResync() throws Exception {
        Heard heard = stuckFor(1_001);

        heard.expect("resync");
        create(1);
        heard.expect("saved 1003");
    }

    @Test
    void aResyncThatThrowsIsRepeated() throws Exception {
        AtomicInteger attempts = new AtomicInteger();
        Heard heard = new Heard() {
            @Override
            public void resync() {
                if (attempts.incrementAndGet() < 3) {
                    throw new UnavailableException("not yet");
                }
                super.resync();
            }
        };
        endpoint.subscribe(ALL, heard, CONTEXT);

        endpoint.reset();

        heard.expect("resync");
        assertThat(attempts).hasValue(3);
    }

    @Test
    void aListenerThatSpoilsItsRecordAndThrowsHarmsNobody() throws Exception {
        Heard rude = new Heard() {
            @Override
            public void saved(JsonNode record) {
                ((ObjectNode) record).removeAll();
                throw new IllegalStateException("expected by the test");
            }
        };
        endpoint.subscribe(ALL, rude, CONTEXT);

        create(2);
        endpoint.destroy("1", 0, CONTEXT);

        rude.expect("destroyed 1");
        assertThat(endpoint.records()).containsExactly(json("{'id':2,'version':1}"));
    }

    @Test
    void whenEventsFillTheirMemoryOnlyTheListenerThatIsBehindLosesThem() throws Exception {
        IOContext tight = CONTEXT.withLimits(Limits.defaults().withMaxEventMemory(1_000_000));
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        Heard stuck = new Heard() {
            @Override
            public void saved(JsonNode record) {
                super.saved(record);
                release.join();
            }
        };
        Heard brisk = new Heard();
        endpoint.subscribe(ALL, stuck, tight);
        endpoint.subscribe(ALL, brisk, tight);
        create(1);
        stuck.expect("saved 1");
        brisk.expect("saved 1");

        for (int id = 2; id < 12; id++) {
            endpoint.create(json("{}").put("text", "x".repeat(200_000)), CONTEXT);
            brisk.expect("saved " + id);
        }
        release.complete(true);
        stuck.expect("resync");

        endpoint.create(json("{}").put("text", "x".repeat(600_000)), CONTEXT);
        brisk.expect("resync");
    }

    @Test
    void aDeliveryThreadHasTheSubscribersClassLoaderOnlyWhileItDelivers() throws Exception {
        ClassLoader application = new ClassLoader(getClass().getClassLoader()) {};
        CompletableFuture<Thread> thread = new CompletableFuture<>();
        CompletableFuture<ClassLoader> during = new CompletableFuture<>();
        Heard heard = new Heard() {
            @Override
            public void saved(JsonNode record) {
                during.complete(Thread.currentThread().getContextClassLoader());
                thread.complete(Thread.currentThread());
            }
        };
        Thread request = new Thread(() -> {
            endpoint.subscribe(ALL, heard, CONTEXT);
            create(1);
        });
        request.setContextClassLoader(application);
        request.start();

        assertThat(during.get(30, TimeUnit.SECONDS)).isSameAs(application);
        StorageTests.await(() -> !application.equals(thread.get().getContextClassLoader()));
    }
}
