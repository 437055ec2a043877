package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.sample.support.Api;
import dev.typer.sample.support.Api.Reply;
import dev.typer.sample.support.BoardProcess;
import dev.typer.sample.support.Events;
import dev.typer.sample.support.StalledSubscriber;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/**
 * The jar with a heap of 256 MB, which exits if it runs out. {@code -Dtyper.soakSeconds=60} runs it at full length,
 * {@code -Dtyper.soakStorage=postgres} or {@code memory} changes the storage, and {@code -Dtyper.soakCollector=Serial}
 * the garbage collector.
 */
@Timeout(600)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@EnabledIfSystemProperty(named = "typer.soakSeconds", matches = ".+", disabledReason = "Needs -Dtyper.soakSeconds")
class SmallHeapIT {
    private static final String TASKS = "/api/tasks";
    private static final String STORAGE = System.getProperty("typer.soakStorage", "file");
    private static final int SECONDS = Integer.getInteger("typer.soakSeconds", 2);
    private static final boolean FULL = SECONDS >= 60;
    private static final String LONG_TEXT = task("x".repeat(15 << 20));
    private static final String MANY_ITEMS = withItems(65_000);

    /** The memory endpoint keeps its records in the same heap. */
    private static final int MEGABYTE_TASKS = FULL && !STORAGE.equals("memory") ? 100 : 16;

    @TempDir
    static Path directory;

    @AutoClose
    static BoardProcess board;

    static Api api;

    @AutoClose("shutdownNow")
    final ExecutorService clients = Executors.newCachedThreadPool();

    private final List<StalledSubscriber> stalled = new CopyOnWriteArrayList<>();

    @BeforeAll
    static void start() throws IOException {
        String collector = "-XX:+Use" + System.getProperty("typer.soakCollector", "G1") + "GC";
        board = new BoardProcess(
                directory,
                List.of("-Xmx256m", collector, "-XX:+ExitOnOutOfMemoryError"),
                STORAGE.equals("postgres")
                        ? BoardProcess.on(TestPostgres.newDatabase())
                        : List.of("--typer.endpoints.tasks.type=" + STORAGE));
        api = board.api();
    }

    @AfterEach
    void disconnect() throws IOException {
        for (StalledSubscriber subscriber : stalled) {
            subscriber.close();
        }
        assertThat(board.output().lines())
                .noneMatch(line -> line.contains("OutOfMemoryError") || line.contains(" ERROR "))
                // A stream that breaks must not be sent the error page.
                .noneMatch(line -> line.contains("No converter for"));
    }

    private static String task(String title) {
        return "{\"title\": \"" + title + "\"}";
    }

    private static String withItems(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "{\"text\": \"Item " + i + "\"}")
                .collect(Collectors.joining(",", "{\"title\": \"Many\", \"checklist\": [", "]}"));
    }

    private static String newTask(String json) {
        return TASKS + "/" + api.create(TASKS, json).get("id");
    }

    private void stall(int count) throws IOException {
        for (int i = 0; i < count; i++) {
            stalled.add(new StalledSubscriber(api, TASKS + "/events"));
        }
    }

    /** Whether the request had that status. Otherwise it must have been told to come back. */
    private static boolean served(Reply reply, int status) {
        if (reply.response().statusCode() == 503) {
            assertThat(reply.header("Retry-After")).matches("[0-9]+");
            return false;
        }
        assertThat(reply.response().statusCode())
                .as(() -> reply.response().body())
                .isEqualTo(status);
        return true;
    }

    /** Creates a task and deletes it again. Returns false if the server had no room for it. */
    private static boolean createAndDelete(String json) {
        Reply reply = api.send("POST", TASKS, json);
        boolean created = served(reply, 201);
        for (boolean gone = !created; !gone; ) {
            gone = served(api.send("DELETE", reply.resolve(reply.header("Location")), ""), 200);
        }
        return created;
    }

    private List<Boolean> atOnce(int count, Callable<Boolean> request) throws Exception {
        List<Boolean> results = new ArrayList<>();
        for (Future<Boolean> result : clients.invokeAll(Collections.nCopies(count, request))) {
            results.add(result.get());
        }
        return results;
    }

    @Test
    @Order(1)
    void stalledSubscribersAreCutOffAndABriskOneMissesNothing() throws Exception {
        int patches = FULL ? 600 : 60;
        String task = newTask(task("x".repeat(30_000_000 / patches)));
        stall(30);
        try (Events brisk = new Events(api, TASKS + "/events")) {
            for (int i = 1; i <= patches; i++) {
                api.patch(task, "{\"estimate\": " + i + "}");
                assertThat(brisk.next("saved").get("estimate").asInt()).isEqualTo(i);
            }
        }
        await().until(() -> stalled.stream().allMatch(StalledSubscriber::isCutOff));
        api.delete(task);
    }

    @Test
    @Order(2)
    void largeBodiesAtOnceSucceedOrAreToldToComeBack() throws Exception {
        assertThat(atOnce(FULL ? 8 : 2, () -> createAndDelete(LONG_TEXT))).contains(true);
        assertThat(atOnce(2, () -> createAndDelete(MANY_ITEMS))).contains(true);
    }

    @Test
    @Order(3)
    void smallRequestsForALargeRecordTakeTurns() throws Exception {
        String task = newTask(task("\u20ac" + "x".repeat((FULL ? 12 : 3) << 20)));
        AtomicInteger turn = new AtomicInteger();
        assertThat(atOnce(
                        FULL ? 8 : 2,
                        () -> turn.incrementAndGet() % 2 == 0
                                ? served(api.send("GET", task, ""), 200)
                                : served(api.send("PATCH", task, "{\"estimate\": 1}"), 200)))
                .contains(true);
        api.delete(task);
    }

    @Test
    @Order(4)
    void aSmallBodyWhoseDefaultsWouldFillTheHeapIsRefused() {
        api.send("POST", TASKS, withItems(190_000)).expect(413);
    }

    @Test
    @Order(5)
    void aListOfLargeRecordsComesInShorterPages() {
        int seeded = api.read(TASKS).size();
        long seededEstimate = api.read("/api/workload").at("/1/estimate").asLong();
        List<String> ids = new ArrayList<>();
        for (int i = 0; i < MEGABYTE_TASKS; i++) {
            String json = "{\"assignee\": 2, \"estimate\": 1000, \"title\": \"" + "x".repeat(1 << 20) + "\"}";
            ids.add(api.create(TASKS, json).get("id").asString());
        }
        List<String> listed = new ArrayList<>();
        for (String page = TASKS + "?offset=" + seeded; page != null; ) {
            Reply reply = api.send("GET", page, "");
            List<String> some = Api.texts(reply.expect(200), "id");
            assertThat(some).hasSizeBetween(1, MEGABYTE_TASKS / 2);
            assertThat(reply.header("X-Total-Count")).isEqualTo(Integer.toString(seeded + MEGABYTE_TASKS));
            listed.addAll(some);
            page = reply.link("next");
        }
        assertThat(listed).isEqualTo(ids);
        assertThat(api.read(TASKS + "?sort=-title").get(0).get("id").asString()).isEqualTo(ids.get(0));
        assertThat(api.read("/api/workload").at("/1/estimate").asLong())
                .as("the workload reads every one of them")
                .isEqualTo(seededEstimate + 1000L * MEGABYTE_TASKS);
    }

    @Test
    @Order(6)
    void ordinaryRequestsAreAnsweredThroughoutAMixedLoad() throws Exception {
        String small = newTask(task("Ordinary"));
        String watched = newTask(task("x".repeat(50_000)));
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS);
        Map<String, LongAdder> counts = new ConcurrentSkipListMap<>();
        List<Callable<Boolean>> load = new ArrayList<>();
        BiConsumer<String, Callable<Boolean>> repeat = (name, request) -> load.add(() -> {
            while (System.nanoTime() < end) {
                String outcome = name + (request.call() ? "" : " refused");
                counts.computeIfAbsent(outcome, key -> new LongAdder()).increment();
            }
            return true;
        });
        for (int i = 0; i < (FULL ? 3 : 1); i++) {
            repeat.accept("long texts", () -> createAndDelete(LONG_TEXT));
            repeat.accept("many items", () -> createAndDelete(MANY_ITEMS));
        }
        for (String query : List.of("", "?offset=20", "?offset=40", "?sort=-id", "?estimate=1000", "?sort=title")) {
            repeat.accept("large lists", () -> served(api.send("GET", TASKS + query, ""), 200));
        }
        repeat.accept("events", () -> api.patch(watched, "{\"estimate\": 1}").isObject());
        repeat.accept("rounds of 30 stalled subscribers", () -> {
            stall(30);
            Thread.sleep(2_000);
            return true;
        });
        List<Long> millis = new ArrayList<>();
        repeat.accept("ordinary rounds", () -> {
            for (Runnable request : List.<Runnable>of(
                    () -> api.read(small),
                    () -> api.patch(small, "{\"status\": \"DOING\"}"),
                    () -> assertThat(api.read(TASKS + "?limit=3")).hasSize(3),
                    () -> assertThat(api.read(TASKS + "?status=DOING")).isNotEmpty(),
                    () -> api.delete(newTask(task("Brief"))))) {
                long start = System.nanoTime();
                request.run();
                millis.add(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
            }
            return true;
        });
        for (Future<Boolean> client : clients.invokeAll(load)) {
            client.get();
        }
        Collections.sort(millis);
        System.out.println(
                "Mixed load on " + STORAGE + ": " + counts + "; ordinary requests took " + millis.get(millis.size() / 2)
                        + " ms at the median, and " + millis.get(millis.size() - 1) + " ms at most");
        assertThat(counts).containsKeys("ordinary rounds", "large lists", "events");
        assertThat(createAndDelete(LONG_TEXT))
                .as("all memory has been given back")
                .isTrue();
    }
}
