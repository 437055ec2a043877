package dev.typer.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.sample.support.Api;
import dev.typer.sample.support.BoardServer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SeedingTest {
    static final List<String> LISTS = List.of("/api/tasks", "/api/users", "/api/labels");

    @TempDir
    Path data;

    @Test
    void anEmptiedBoardStaysEmpty() {
        try (BoardServer server = new BoardServer(data, 0)) {
            for (String list : LISTS) {
                List<String> ids = Api.texts(server.api().read(list), "id");
                assertThat(ids).isNotEmpty();
                ids.forEach(id -> server.api().delete(list + "/" + id));
            }
        }
        expectEmpty();
    }

    @Test
    void aBoardThatStartedWithoutExamplesNeverGetsThem() {
        expectEmpty("--board.seed=false");
        expectEmpty();
    }

    private void expectEmpty(String... arguments) {
        try (BoardServer server = new BoardServer(data, 0, arguments)) {
            assertThat(LISTS)
                    .allSatisfy(list -> assertThat(server.api().read(list)).isEmpty());
        }
    }
}
