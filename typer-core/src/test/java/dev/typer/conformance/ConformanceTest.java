package dev.typer.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Replays scenarios recorded from Type-R 3.0.13: the bundled ones, or those in {@code -Dtyper.conformance=DIR}. */
class ConformanceTest {
    @TestFactory
    List<DynamicTest> scenarios() throws IOException, URISyntaxException {
        String given = System.getProperty("typer.conformance", "");
        Path directory =
                given.isEmpty() ? Path.of(getClass().getResource("/conformance").toURI()) : Path.of(given);
        List<DynamicTest> tests = new ArrayList<>();
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.filter(each -> each.toString().endsWith(".jsonl"))
                    .sorted()
                    .toList()) {
                Files.readString(file)
                        .replace("\uFEFF", "")
                        .lines()
                        .filter(line -> !line.isBlank())
                        .map(JsonMapper.shared()::readTree)
                        .forEach(scenario -> tests.add(dynamicTest(
                                file.getFileName() + ": "
                                        + scenario.path("name").asString(""),
                                () -> replay(scenario))));
            }
        }
        assertThat(tests).as("scenarios in %s", directory).isNotEmpty();
        return tests;
    }

    private static void replay(JsonNode scenario) {
        Replay replay = new Replay(scenario.get("initial"));
        for (JsonNode step : scenario.get("steps")) {
            assertThat(replay.hear(step)).as("events of %s", step).isEqualTo(texts(step.get("events")));
            assertThat(replay.invalid()).as("invalid after %s", step).isEqualTo(texts(step.get("invalid")));
        }
        assertThat((Object) replay.directory.toJsonNode()).isEqualTo(scenario.get("final"));
    }

    private static List<String> texts(JsonNode array) {
        return array.valueStream().map(JsonNode::asString).toList();
    }
}
