package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.sample.support.Api;
import dev.typer.sample.support.Api.Reply;
import dev.typer.sample.support.BoardProcess;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What a newcomer does with the jar and curl. */
class JarIT {
    @Test
    void createsPatchesRefusesAndKeepsTheDataThroughACrash(@TempDir Path directory) throws IOException {
        JsonNode tasks;
        try (BoardProcess board = new BoardProcess(directory)) {
            Api api = board.api();
            Reply reply = api.send("POST", "/api/tasks", """
                    {"title": "Try Typer", "assignee": 1,
                     "checklist": [{"id": "a", "text": "Read"}, {"id": "b", "text": "Run"}]}""");
            assertThat(reply.expect(201).get("id").asLong()).isEqualTo(7);
            assertThat(reply.resolve(reply.header("Location"))).isEqualTo("/api/tasks/7");

            JsonNode patched = api.patch("/api/tasks/7", """
                    {"checklist": [{"id": "b", "done": true}, {"id": "a"}]}""");
            assertThat(patched.get("checklist")).hasToString("""
                    [{"id":"b","text":"Run","done":true},{"id":"a","text":"Read","done":false}]""");

            tasks = api.read("/api/tasks");
            Reply refusal = api.send("POST", "/api/tasks", """
                    {"title": "", "estimate": "many", "assignee": 999}""");
            assertThat(refusal.pointers()).containsExactlyInAnyOrder("/title", "/estimate", "/assignee");
            assertThat(refusal.header("Content-Type")).startsWith("application/problem+json");
            assertThat(api.read("/api/tasks")).isEqualTo(tasks).hasSize(7).contains(patched);
        }

        assertThat(directory.resolve("board-data")).isNotEmptyDirectory();
        try (BoardProcess restarted = new BoardProcess(directory)) {
            assertThat(restarted.api().read("/api/tasks")).isEqualTo(tasks);
        }
    }
}
