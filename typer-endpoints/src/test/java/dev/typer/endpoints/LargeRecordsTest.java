package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.io.IOEndpoint;
import dev.typer.io.Page;
import dev.typer.io.Query;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** Records that are large for a page, or for the heap. */
class LargeRecordsTest extends PostgresFixture {
    @TempDir
    Path directory;

    private IOEndpoint open(String storage) {
        return switch (storage) {
            case "memory" -> Endpoints.memory();
            case "file" -> Endpoints.file(directory);
            default -> Endpoints.postgres(pool(2), "tasks");
        };
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "file", "postgres"})
    void pagesThatEndEarlyAddUpToTheWholeList(String storage) {
        try (IOEndpoint endpoint = open(storage)) {
            Random random = new Random(7);
            for (int i = 0; i < 30; i++) {
                int size = i % 10 == 0 ? 30_000 : random.nextInt(5_000);
                endpoint.create(
                        json("{}").put("rank", i % 4).put("even", i % 2 == 0).put("text", "x".repeat(size)), CONTEXT);
            }
            for (Query query : List.of(ALL, ALL.where("even", true), ALL.sortByDescending("rank"))) {
                List<JsonNode> whole = endpoint.list(query, CONTEXT).records();
                List<JsonNode> paged = new ArrayList<>();
                while (paged.size() < whole.size()) {
                    Page page = endpoint.list(query.offset(paged.size()).limit(100, 12_000), CONTEXT);
                    assertThat(page.total()).isEqualTo(whole.size());
                    assertThat(page.records())
                            .isNotEmpty()
                            .matches(some -> some.size() == 1 || some.toString().length() <= 12_000);
                    paged.addAll(page.records());
                }
                assertThat(paged).isEqualTo(whole);
                assertThat(endpoint.list(query.limit(100, 1).limit(100), CONTEXT)
                                .records())
                        .isEqualTo(whole);
            }
        }
    }

    private static String inSmallHeap(String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                StorageTests.bareClassPath("postgresql"),
                SmallHeapProcess.class.getName()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
        return output;
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "postgres"})
    void recordsFromALargerHeapAreNamedSkippedAndDeletable(String storage) throws Exception {
        try (IOEndpoint endpoint = open(storage)) {
            endpoint.create(json("{'items':[" + "1,".repeat(300_000) + "1]}"), CONTEXT);
            endpoint.create(json("{}"), CONTEXT);
            endpoint.create(json("{}").put("text", "x".repeat(20 << 20)), CONTEXT);
        }
        String place = storage.equals("file")
                ? directory.toString()
                : database.url() + "?user=" + database.username() + "&password=" + database.password();

        assertThat(inSmallHeap(place))
                .contains(
                        "listed [2] of 3",
                        "A list leaves out a record",
                        "raise -Xmx or max-tokens",
                        "an eighth of its heap")
                .contains("listed [2] of 1")
                .doesNotContain("damaged");
    }

    @Test
    void theMemoryEndpointsCallsAndAStuckListenersEventsFitTheHeap() throws Exception {
        assertThat(inSmallHeap()).contains("the last call has the count 1999");
    }
}
