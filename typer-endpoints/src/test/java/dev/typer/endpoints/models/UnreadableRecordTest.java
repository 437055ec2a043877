package dev.typer.endpoints.models;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.node.JsonNodeFactory;

class UnreadableRecordTest {
    public abstract static class Note extends Model {
        public abstract Long getId();
    }

    @Test
    void aFetchKeepsTheModelOfADamagedRecordAndReportsTheGap(@TempDir Path directory) throws IOException {
        List<String> problems = new ArrayList<>();
        Settings settings = Settings.defaults().withProblemHandler(problem -> problems.add(problem.getMessage()));
        try (IOEndpoint endpoint = Endpoints.file(directory)) {
            endpoint.create(JsonNodeFactory.instance.objectNode(), IOContext.defaults());
            endpoint.create(JsonNodeFactory.instance.objectNode(), IOContext.defaults());
            ModelCollection<Note> notes =
                    ModelCollection.from(Note.class, "[]", Options.lenient().withSettings(settings));
            notes.endpoint(endpoint);
            notes.fetch();
            Files.writeString(directory.resolve("records/00000002.2.json"), "{");

            notes.fetch();

            assertThat(notes).extracting(Note::getId).containsExactly(1L, 2L);
            assertThat(problems).singleElement().asString().contains("cannot read 1 of the records");
        }
    }
}
