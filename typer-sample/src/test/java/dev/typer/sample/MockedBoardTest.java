package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.endpoints.MemoryEndpoint.Operation;
import dev.typer.io.UnavailableException;
import dev.typer.sample.support.Api;
import dev.typer.spring.test.MockEndpoints;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import tools.jackson.databind.JsonNode;

/** Tests as an application's own would be: no files and no server, and the seeds are back before each one. */
@SpringBootTest(properties = "board.seed=false")
@AutoConfigureMockMvc
@MockEndpoints(seeds = "mocks/*.json")
class MockedBoardTest {
    @Autowired
    MockMvcTester mvc;

    @Autowired
    MemoryEndpoint tasks;

    @Autowired
    Directory directory;

    private MvcTestResult post(String path, String json) {
        return mvc.post()
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .content(json)
                .exchange();
    }

    private MvcTestResult patch(String path, String json) {
        return mvc.patch()
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .content(json)
                .exchange();
    }

    private static void assertRefused(MvcTestResult result, String... pointers) {
        assertThat(result)
                .hasStatus(422)
                .bodyJson()
                .extractingPath("$.errors[*].pointer")
                .asArray()
                .containsExactlyInAnyOrder((Object[]) pointers);
    }

    @Test
    void theWorkloadCountsEachUsersTasks() {
        assertThat(mvc.get().uri("/api/workload")).bodyJson().isStrictlyEqualTo("""
                [{"userId": 1, "name": "Ann", "open": 2, "done": 1, "estimate": 8},
                 {"userId": 2, "name": "Bob", "open": 0, "done": 0, "estimate": 0}]""");
    }

    @Test
    void eachRequestFetchesTheTasksAnew() {
        assertThat(mvc.get().uri("/api/workload"))
                .bodyJson()
                .extractingPath("$[1].open")
                .isEqualTo(0);
        assertThat(patch("/api/tasks/4", "{\"assignee\": 2}")).hasStatusOk();
        assertThat(mvc.get().uri("/api/workload"))
                .bodyJson()
                .extractingPath("$[1].open")
                .isEqualTo(1);

        assertThat(tasks.calls(Operation.LIST)).hasSize(2);
    }

    @Test
    void theDirectoryFollowsARename() {
        User ann = directory.getUsers().byId(1);
        assertThat(patch("/api/users/1", "{\"name\": \"Anna\"}")).hasStatusOk();

        await().until(() -> ann.getName().equals("Anna"));
    }

    @Test
    void aNewTaskGetsItsDefaults() {
        MvcTestResult result = post("/api/tasks", """
                {"title": "New", "createdAt": "1999-01-01T00:00:00Z", "checklist": [{"text": "a"}, {"text": "b"}]}""");

        assertThat(result).hasStatus(201).bodyJson().isLenientlyEqualTo("""
                {"id": 6, "version": 1, "status": "TODO", "estimate": 0, "budget": null, "due": null,
                 "assignee": null, "labels": []}""");
        JsonNode stored = tasks.records().get(5);
        assertThat(stored.get("createdAt").asString()).doesNotStartWith("1999");
        assertThat(Api.texts(stored.get("checklist"), "id"))
                .hasSize(2)
                .doesNotHaveDuplicates()
                .doesNotContain("");
    }

    @Test
    void aBudgetStaysExactAndADueDateKeepsItsOffset() {
        assertThat(patch("/api/tasks/1", """
                        {"budget": 12345678901234567890.10, "due": "2030-01-02T03:04:05+05:30"}"""))
                .bodyText()
                .contains("\"budget\":12345678901234567890.10,", "\"due\":\"2030-01-02T03:04:05+05:30\"");
    }

    @Test
    void everyFaultIsReportedAndNothingIsStored() {
        List<JsonNode> before = tasks.records();

        MvcTestResult result = patch("/api/tasks/1", """
                {"status": "LATER", "estimate": -1, "due": "soon", "labels": [1, 9], "checklist": [{}], "x": 1}""");

        assertRefused(result, "/status", "/estimate", "/due", "/labels/1", "/checklist/0/text", "/x");
        assertRefused(patch("/api/tasks/1", "{\"status\": null, \"checklist\": null}"), "/status", "/checklist");
        assertThat(tasks.records()).isEqualTo(before);
    }

    @Test
    void usersAndLabelsNeedANameButNoEmail() {
        assertThat(post("/api/users", "{\"name\": \"Cy\", \"email\": \"\"}")).hasStatus(201);
        assertRefused(post("/api/users", "{\"email\": \"cy at example.com\"}"), "/name", "/email");
        assertRefused(post("/api/labels", "{}"), "/name");
    }

    @Test
    void aTaskWhoseAssigneeIsGoneCanStillBeMoved() {
        assertThat(patch("/api/tasks/5", "{\"status\": \"DONE\"}"))
                .hasStatusOk()
                .bodyJson()
                .extractingPath("$.assignee")
                .isEqualTo(9);
    }

    @Test
    void aDeletedUserOrLabelIsClearedFromItsTasks() {
        assertThat(patch("/api/tasks/1", "{\"labels\": [1]}")).hasStatusOk();

        assertThat(mvc.delete().uri("/api/users/1")).hasStatusOk();
        assertThat(mvc.delete().uri("/api/labels/1")).hasStatusOk();

        assertThat(mvc.get().uri("/api/tasks/1")).bodyJson().isLenientlyEqualTo("{\"assignee\": null, \"labels\": []}");
        assertThat(tasks.records())
                .hasSize(5)
                .noneMatch(task -> task.path("assignee").asInt(0) == 1);
        assertRefused(patch("/api/tasks/4", "{\"assignee\": 1}"), "/assignee");
    }

    @Test
    void aStaleVersionIsAConflict() {
        assertThat(patch("/api/tasks/1", "{\"version\": 1, \"title\": \"First\"}"))
                .hasStatusOk();
        assertThat(patch("/api/tasks/1", "{\"version\": 1, \"title\": \"Second\"}"))
                .hasStatus(409);
    }

    @Test
    void anOutageOfTheStorageIsAnsweredWith503() {
        tasks.failNext(new UnavailableException("down"));

        assertThat(mvc.get().uri("/api/workload")).hasStatus(503);
        assertThat(mvc.get().uri("/api/workload")).hasStatusOk();
    }
}
