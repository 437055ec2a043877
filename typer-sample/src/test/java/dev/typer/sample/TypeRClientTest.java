package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.sample.support.Api;
import dev.typer.sample.support.BoardServer;
import dev.typer.sample.support.NodeScripts;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** The JavaScript library that Typer descends from is a client of the board. */
@Timeout(120)
class TypeRClientTest {
    @Test
    void fetchesCreatesUpdatesAndDestroysTasks(@TempDir Path data) throws Exception {
        NodeScripts node = NodeScripts.orSkip();

        try (BoardServer server = new BoardServer(data, 0)) {
            Api api = server.api();
            node.run(data, "type-r-client.cjs", api.url("/api"));

            assertThat(Api.texts(api.read("/api/tasks"), "id")).containsExactly("1", "3", "4", "5", "6", "7");
            JsonNode task = api.read("/api/tasks/7");
            assertThat(task.get("title").asString()).isEqualTo("Updated by Type-R");
            assertThat(task.get("assignee").asLong()).isEqualTo(2);
            assertThat(task.at("/checklist/0/done").asBoolean()).isTrue();
        }
    }
}
