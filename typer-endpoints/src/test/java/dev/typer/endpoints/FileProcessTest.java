package dev.typer.endpoints;

import static dev.typer.endpoints.StorageTests.ALL;
import static dev.typer.endpoints.StorageTests.CONTEXT;
import static dev.typer.endpoints.StorageTests.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.typer.io.IOEndpoint;
import dev.typer.io.UnavailableException;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The file endpoint in other processes, which have neither Spring, JUnit nor the PostgreSQL driver. */
@Timeout(300)
class FileProcessTest {
    @TempDir
    Path directory;

    private final Set<String> everCreated = new HashSet<>();
    private final Set<String> kept = new LinkedHashSet<>();
    private final Set<String> destroyed = new HashSet<>();
    private Process writer;
    private int count;

    @BeforeEach
    void createCounter() {
        try (IOEndpoint endpoint = Endpoints.file(directory)) {
            endpoint.create(json("{'id':'counter','count':0}").put("padding", FileWriterProcess.PADDING), CONTEXT);
        }
    }

    @AfterEach
    void stopWriter() throws InterruptedException {
        writer.destroyForcibly().waitFor();
    }

    private BufferedReader startWriter() throws IOException {
        String classPath = StorageTests.bareClassPath();
        assertThat(classPath).doesNotContain("postgresql-", "spring-jdbc", "junit-");
        writer = StorageTests.java(classPath, FileWriterProcess.class, directory.toString());
        return writer.inputReader(StandardCharsets.UTF_8);
    }

    /** Skips what the JVM itself may print first. */
    private static String firstWrite(BufferedReader output) throws IOException {
        StringBuilder before = new StringBuilder();
        for (String line = output.readLine(); line != null; line = output.readLine()) {
            if (line.startsWith("created ")) {
                return line;
            }
            before.append(line).append('\n');
        }
        throw new AssertionError("The writer ended early:\n" + before);
    }

    @Test
    void everyAcknowledgedWriteSurvivesTwentyKills() throws Exception {
        Random random = new Random(20);
        for (int kill = 0; kill < 20; kill++) {
            BufferedReader output = startWriter();
            note(firstWrite(output));
            Thread.sleep(random.nextInt(150));
            // Unlike the process, its handle leaves the pipe open for the last lines.
            assertThat(writer.toHandle().destroyForcibly()).isTrue();
            output.lines().forEach(this::note);
            writer.waitFor();

            try (IOEndpoint endpoint = Endpoints.file(directory)) {
                List<JsonNode> records = endpoint.list(ALL, CONTEXT).records();
                List<String> ids = records.stream().map(CONTEXT::idOf).toList();
                assertThat(ids.stream().filter(kept::contains)).containsExactlyElementsOf(kept);
                assertThat(ids).noneMatch(destroyed::contains);
                assertThat(records)
                        .allMatch(record -> record.path("padding").asString().equals(FileWriterProcess.PADDING));
                int stored = endpoint.read("counter", CONTEXT).path("count").asInt();
                assertThat(stored).isBetween(count, count + 1);
                count = stored;
            }
        }
        assertThat(kept).isNotEmpty();
        assertThat(destroyed).isNotEmpty();
    }

    private void note(String line) {
        String value = line.substring(line.indexOf(' ') + 1);
        switch (line.substring(0, line.length() - value.length())) {
            case "created " -> {
                assertThat(everCreated.add(value)).as("id %s is new", value).isTrue();
                kept.add(value);
            }
            case "counted " -> assertThat(Integer.parseInt(value)).isEqualTo(++count);
            case "destroying " -> kept.remove(value);
            case "destroyed " -> destroyed.add(value);
            default -> throw new AssertionError("The writer said: " + line);
        }
    }

    @Test
    void aDirectoryThatAnotherProcessHasIsRefusedUntilThatEnds() throws Exception {
        firstWrite(startWriter());

        assertThatThrownBy(() -> Endpoints.file(directory))
                .isInstanceOf(UnavailableException.class)
                .hasMessageContainingAll(directory.toString(), "another process");

        stopWriter();
        Endpoints.file(directory).close();
    }

    @Test
    void neitherARefusalNorAnInterruptInThisProcessLetsAnotherIn() throws Exception {
        try (IOEndpoint endpoint = Endpoints.file(directory)) {
            assertThatThrownBy(() -> Endpoints.file(directory.resolve("records/..")))
                    .hasMessageContaining("this process");
            endpoint.modify("counter", stored -> stored, CONTEXT);
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> endpoint.read("counter", CONTEXT)).isInstanceOf(UnavailableException.class);
            assertThat(Thread.interrupted()).isTrue();

            assertThatThrownBy(() -> firstWrite(startWriter())).hasMessageContaining("in use by another process");
        }
    }

    @Test
    void anApplicationThatBacksUpItsOwnDirectoryKeepsIt(@TempDir Path restored) throws Exception {
        try (IOEndpoint endpoint = Endpoints.file(directory)) {
            try (Stream<Path> files = Files.walk(directory)) {
                for (Path file : files.skip(1).toList()) {
                    Files.copy(file, restored.resolve(directory.relativize(file)));
                }
            }

            assertThatThrownBy(() -> firstWrite(startWriter())).hasMessageContaining("in use by another process");
            endpoint.modify("counter", StorageTests::increment, CONTEXT);

            writer = StorageTests.java(StorageTests.bareClassPath(), FileWriterProcess.class, restored.toString());
            firstWrite(writer.inputReader(StandardCharsets.UTF_8));
            stopWriter();
        }
        firstWrite(startWriter());
    }

    @Test
    void anOwnerThatANewcomerCouldNotSeeStopsWriting() throws Exception {
        try (IOEndpoint endpoint = Endpoints.file(directory)) {
            // Drops the lock, and leaves the file naming no running process, as it looks from another container.
            Files.writeString(directory.resolve("typer.lock"), "");
            firstWrite(startWriter());

            assertThatThrownBy(() -> endpoint.create(json("{}"), CONTEXT))
                    .isInstanceOf(UnavailableException.class)
                    .hasMessageContaining("taken over");
        }
    }
}
