package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.sample.load.Load;
import dev.typer.sample.support.Api;
import dev.typer.sample.support.BoardProcess;
import dev.typer.sample.support.Events;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Two processes of the jar on one PostgreSQL database. */
@Timeout(240)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class TwoNodesIT {
    @TempDir
    static Path directory;

    @AutoClose
    static BoardProcess first;

    @AutoClose
    static BoardProcess second;

    @AutoClose("shutdownNow")
    final ExecutorService clients = Executors.newFixedThreadPool(8);

    static Api one;
    static Api other;

    @BeforeAll
    static void startBothAtOnce() throws IOException {
        String[] arguments = BoardProcess.on(TestPostgres.newDatabase()).toArray(String[]::new);

        first = new BoardProcess(directory, arguments);
        second = new BoardProcess(directory, arguments);
        one = first.api();
        other = second.api();
    }

    private static String newTask() {
        return "/api/tasks/"
                + one.create("/api/tasks", "{\"title\": \"Shared\"}").get("id");
    }

    private static void append(Api node, String task, String text) {
        String patch = """
                [{"op": "add", "path": "/checklist/-", "value": {"text": "%s"}}]""".formatted(text);
        node.send("PATCH", task, "application/json-patch+json", patch).expect(200);
    }

    @Test
    @Order(1)
    void theExamplesAreSeededOnceAndNoFileIsWritten() {
        for (Api node : List.of(one, other)) {
            assertThat(node.read("/api/users")).hasSize(3);
            assertThat(node.read("/api/labels")).hasSize(4);
            assertThat(node.read("/api/tasks")).hasSize(6);
        }
        assertThat(directory).isEmptyDirectory();
    }

    @Test
    void aWriteOnOneReachesASubscriberOfTheOther() throws Exception {
        try (Events events = new Events(other, "/api/tasks/events?title=Watched")) {
            JsonNode created = one.create("/api/tasks", "{\"title\": \"Watched\"}");
            String task = "/api/tasks/" + created.get("id");
            assertThat(events.next("saved")).isEqualTo(created);

            JsonNode moved = one.patch(task, "{\"status\": \"DONE\"}");
            assertThat(events.next("saved")).isEqualTo(moved);

            one.delete(task);
            assertThat(events.next("destroyed").get("id")).isEqualTo(created.get("id"));
        }
    }

    @Test
    void aUserJustCreatedOnOneCanBeAssignedOnTheOther() {
        String task = newTask();
        // From here on the other node has its users cached.
        other.read("/api/workload");

        for (int round = 0; round < 10; round++) {
            JsonNode id = one.create("/api/users", "{\"name\": \"New\"}").get("id");
            assertThat(other.patch(task, "{\"assignee\": " + id + "}").get("assignee"))
                    .isEqualTo(id);
        }
        assertThat(other.send("PATCH", task, "{\"assignee\": 999}").pointers()).containsExactly("/assignee");
    }

    @Test
    void concurrentPatchesThroughBothLoseNothing() throws Exception {
        String task = newTask();
        List<String> texts = IntStream.range(0, 60).mapToObj(n -> "item " + n).toList();
        List<Future<?>> writes = new ArrayList<>();
        for (String text : texts) {
            Api node = writes.size() % 2 == 0 ? one : other;
            writes.add(clients.submit(() -> append(node, task, text)));
            if (text.equals("item 20")) {
                writes.add(clients.submit(() -> one.patch(task, "{\"title\": \"Renamed\"}")));
                writes.add(clients.submit(() -> other.patch(task, "{\"estimate\": 5}")));
            }
        }
        for (Future<?> write : writes) {
            write.get();
        }

        JsonNode stored = other.read(task);
        assertThat(Api.texts(stored.get("checklist"), "text")).containsExactlyInAnyOrderElementsOf(texts);
        assertThat(stored.get("title").asString()).isEqualTo("Renamed");
        assertThat(stored.get("estimate").asInt()).isEqualTo(5);
        assertThat(stored.get("version").asInt()).isEqualTo(1 + writes.size());
    }

    @Test
    void theLoadToolCleansUpAfterItself() throws Exception {
        JsonNode before = one.read("/api/tasks");

        List<Load.Result> results = Load.run(List.of(one.url(""), other.url("")), 2, Duration.ofMillis(100));

        assertThat(results).isNotEmpty().allMatch(result -> result.requests() > 0);
        assertThat(one.read("/api/tasks")).isEqualTo(before);
    }

    @Test
    @Order(Integer.MAX_VALUE)
    void killingOneLosesNoAcknowledgedWrite() throws Exception {
        String task = newTask();
        Set<String> acknowledged = ConcurrentHashMap.newKeySet();
        List<Future<?>> writers = new ArrayList<>();
        for (String writer : List.of("a", "b", "c", "d")) {
            writers.add(clients.submit(() -> {
                for (int n = 0; ; n++) {
                    append(one, task, writer + n);
                    acknowledged.add(writer + n);
                }
            }));
        }
        await().atMost(Duration.ofMinutes(1)).until(() -> acknowledged.size() >= 40);
        first.kill();
        for (Future<?> writer : writers) {
            assertThatThrownBy(writer::get).hasCauseInstanceOf(UncheckedIOException.class);
        }

        append(other, task, "afterwards");
        assertThat(Api.texts(other.read(task).get("checklist"), "text"))
                .containsAll(acknowledged)
                .contains("afterwards")
                .doesNotHaveDuplicates();
    }
}
