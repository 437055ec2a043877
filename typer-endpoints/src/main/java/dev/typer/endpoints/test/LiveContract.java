package dev.typer.endpoints.test;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.typer.Limits;
import dev.typer.Subscription;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.Query;
import dev.typer.io.RecordListener;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Live updates. An endpoint may report only the latest of several writes, so these tests compare states. */
abstract class LiveContract extends QueryContract {
    private final List<Subscription> subscriptions = new ArrayList<>();

    @AfterEach
    void closeSubscriptionsUnderTest() {
        subscriptions.forEach(Subscription::close);
        subscriptions.clear();
    }

    private Mirror mirror(Query query) {
        assumeTrue(hasLiveUpdates());
        IOEndpoint endpoint = endpoint();
        return new Mirror(() -> endpoint.list(query, CONTEXT));
    }

    private Mirror follow(Query query) {
        Mirror mirror = mirror(query);
        subscriptions.add(endpoint().subscribe(query, mirror, CONTEXT));
        return mirror;
    }

    /** Subscribes a mirror that runs {@code first} before it takes each saved record. */
    private Mirror follow(IOContext context, Consumer<JsonNode> first) {
        Mirror mirror = mirror(Query.all());
        RecordListener listener = new RecordListener() {
            @Override
            public void saved(JsonNode record) {
                first.accept(record);
                mirror.saved(record);
            }

            @Override
            public void destroyed(String id) {
                mirror.destroyed(id);
            }

            @Override
            public void resync() {
                mirror.resync();
            }
        };
        subscriptions.add(endpoint().subscribe(Query.all(), listener, context));
        return mirror;
    }

    @Test
    void aSubscriberHearsEveryKindOfWrite() throws Exception {
        Mirror mirror = follow(Query.all());

        String id = create("{'name':'created'}");
        mirror.awaitNames("created");
        endpoint().update(id, json("{'name':'updated'}"), CONTEXT);
        mirror.awaitNames("updated");
        endpoint().patch(id, json("{'name':'patched'}"), CONTEXT);
        mirror.awaitNames("patched");
        endpoint().modify(id, stored -> json("{'name':'modified'}"), CONTEXT);
        mirror.awaitNames("modified");
        endpoint().destroy(id, 0, CONTEXT);
        mirror.awaitNames();

        assertFalse(mirror.heard().isEmpty(), "every write came as a resync");
    }

    @Test
    void recordsEnterAndLeaveAFilter() throws Exception {
        Mirror mirror = follow(Query.all().where("tag", "x"));

        String a = create("{'name':'a','tag':'y'}");
        String b = create("{'name':'b','tag':'x'}");
        mirror.awaitNames("b");
        endpoint().patch(a, json("{'tag':'x'}"), CONTEXT);
        endpoint().patch(b, json("{'tag':'y'}"), CONTEXT);
        mirror.awaitNames("a");

        mirror.heard().forEach(record -> assertHolds("{'tag':'x'}", record));
    }

    @Test
    void theWritesOfOneRecordAreHeardInCommitOrder() throws Exception {
        Mirror mirror = follow(Query.all());
        String id = create("{'name':'a','count':0}");

        inParallel(4, thread -> {
            for (int i = 0; i < 15; i++) {
                endpoint().modify(id, ContractFixture::increment, CONTEXT);
            }
        });
        endpoint().patch(id, json("{'name':'last'}"), CONTEXT);
        mirror.awaitNames("last");

        List<Long> versions = mirror.heard().stream().map(CONTEXT::versionOf).toList();
        assertEquals(versions.stream().sorted().toList(), versions);
    }

    @Test
    void aRefusedWriteIsNotHeard() throws Exception {
        Mirror mirror = follow(Query.all());
        String id = create("{'name':'a'}");

        assertThrows(ConflictException.class, () -> endpoint().update(id, json("{'name':'no','version':5}"), CONTEXT));
        create("{'name':'b'}");
        mirror.awaitNames("a", "b");

        mirror.heard()
                .forEach(record -> assertNotEquals("no", record.path("name").asString()));
    }

    @Test
    void aLargeRecordIsHeardWhole() throws Exception {
        Mirror mirror = follow(Query.all());
        String name = "\u00e9\u65e5x".repeat(100_000);

        endpoint().create(json("{}").put("name", name), CONTEXT);

        mirror.awaitNames(name);
    }

    @Test
    void aClosedSubscriptionHearsNoMore() throws Exception {
        Mirror closed = follow(Query.all());
        Mirror open = follow(Query.all());

        subscriptions.get(0).close();
        subscriptions.get(0).close();
        create("{'name':'a'}");
        open.awaitNames("a");

        assertEquals(List.of(), closed.heard());
    }

    @Test
    void aStuckSubscriberDelaysNobodyAndCatchesUp() throws Exception {
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        IOContext shortQueue = CONTEXT.withLimits(Limits.defaults().withMaxQueuedEvents(3));
        Mirror stuck = follow(shortQueue, record -> release.join());
        Mirror brisk = follow(Query.all());
        String[] names = IntStream.range(10, 30).mapToObj(i -> "n" + i).toArray(String[]::new);

        try {
            Stream.of(names).forEach(name -> create("{'name':'" + name + "'}"));
            brisk.awaitNames(names);
        } finally {
            release.complete(true);
        }

        stuck.awaitNames(names);
    }

    @Test
    void aListenerMayWriteToTheEndpoint() throws Exception {
        assumeTrue(hasLiveUpdates());
        String id = create("{'name':'a'}");
        Mirror mirror = follow(CONTEXT, record -> {
            if (record.path("name").asString().equals("b")) {
                endpoint().patch(id, json("{'name':'answer'}"), CONTEXT);
            }
        });

        create("{'name':'b'}");

        mirror.awaitNames("answer", "b");
    }
}
