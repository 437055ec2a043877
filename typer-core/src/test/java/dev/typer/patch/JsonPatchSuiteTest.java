package dev.typer.patch;

import static dev.typer.plan.Json.refusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.typer.Model;
import dev.typer.plan.Plan;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** The json-patch-tests suite, on an untyped attribute. */
class JsonPatchSuiteTest {
    @TestFactory
    Stream<DynamicTest> everyEnabledCasePasses() {
        String directory = System.getProperty("typer.jsonPatchSuite", "");
        assumeTrue(!directory.isBlank(), "set typer.jsonPatchSuite to a directory of json-patch-tests");
        return Stream.of("tests.json", "spec_tests.json")
                .flatMap(file ->
                        JsonMapper.shared().readTree(Path.of(directory, file)).valueStream())
                .filter(test -> test.has("patch") && !test.path("disabled").asBoolean(false))
                .map(test -> DynamicTest.dynamicTest(
                        test.path("comment").asString("") + " " + test.get("patch"), () -> run(test)));
    }

    private static void run(JsonNode test) {
        Plan plan = Model.from(Plan.class, Map.of("data", test.get("doc")));
        JsonNode patch = test.get("patch").deepCopy();
        for (JsonNode operation : patch) {
            for (String key : List.of("path", "from")) {
                String pointer = operation.path(key).stringValue("malformed");
                if (operation.path(key).isString() && (pointer.isEmpty() || pointer.startsWith("/"))) {
                    ((ObjectNode) operation).put(key, "/data" + pointer);
                }
            }
        }
        if (test.has("error")) {
            assertThat(refusal(() -> plan.applyPatch(patch))).isNotEmpty();
        } else {
            plan.applyPatch(patch);
        }
        assertThat(plan.toJsonNode().get("data")).isEqualTo(test.get(test.has("expected") ? "expected" : "doc"));
    }
}
