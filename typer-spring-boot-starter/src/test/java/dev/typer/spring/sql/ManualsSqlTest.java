package dev.typer.spring.sql;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.ModelRepository;
import dev.typer.Store;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.annotation.Unique;
import dev.typer.annotation.UpdatedAt;
import dev.typer.annotation.Version;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.testing.Manual;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.ModelController;
import dev.typer.spring.StoreBean;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Runs the SQL that the manual gives for writes beside Typer's own. */
@SpringBootTest(classes = ManualsSqlTest.Application.class)
@AutoConfigureMockMvc
class ManualsSqlTest {
    private static final TestPostgres.Database DATABASE = TestPostgres.newDatabase();
    private static final String UPDATE = Manual.block("storage.md", "sql", "UPDATE tasks");
    private static final String INSERT = Manual.block("storage.md", "sql", "INSERT INTO tasks");
    private static final String DELETE = Manual.block("storage.md", "sql", "DELETE FROM tasks");

    @Endpoint("tasks")
    public abstract static class Task extends Model {
        public abstract @Nullable Long getId();

        @Version
        public abstract long getVersion();

        @UpdatedAt
        public abstract Instant getUpdatedAt();

        @Unique
        public abstract String getTitle();

        public abstract boolean isDone();
    }

    @StoreBean
    public abstract static class Board extends Store {
        @Endpoint("tasks")
        @FetchOnAccess(live = true)
        public abstract ModelCollection<Task> getTasks();
    }

    @RestController
    @RequestMapping("/tasks")
    static class Tasks extends ModelController<Task> {}

    @EnableAutoConfiguration
    @Import({Tasks.class, Board.class})
    static class Application {
        @Bean
        IOEndpoint tasks() {
            return Endpoints.postgres(DATABASE.dataSource(), "tasks");
        }
    }

    @Autowired
    MockMvcTester mvc;

    @Autowired
    ModelRepository<Task> tasks;

    @Autowired
    Board board;

    @BeforeEach
    void leaveOneTask() {
        tasks.query().list().forEach(task -> tasks.delete(task.getId()));
        await().until(() -> board.getTasks().isEmpty());
        tasks.create(Map.of("id", 7, "title", "Plan"));
        await().until(() -> board.getTasks().byId(7) != null);
    }

    /** A record from before its type had a version has none, and counts as version 1. */
    @ParameterizedTest
    @ValueSource(strings = {"doc", "doc - 'version'", "doc || '{\"version\": 0}'"})
    void anUpdateChangesTheETagSoThatAStalePutCannotUndoIt(String stored) {
        DATABASE.execute("UPDATE tasks SET doc = " + stored);
        assertThat(mvc.get().uri("/tasks/7")).hasHeader("ETag", "\"1\"");

        DATABASE.execute(UPDATE);

        assertThat(mvc.get().uri("/tasks/7").header("If-None-Match", "\"1\""))
                .hasStatus(200)
                .hasHeader("ETag", "\"2\"");
        assertThat(mvc.put()
                        .uri("/tasks/7")
                        .header("If-Match", "\"1\"")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("{\"title\": \"Plan\", \"done\": false}"))
                .hasStatus(412);
        assertThat(tasks.get(7).isDone()).isTrue();
    }

    @Test
    void anUpdateSetsTheTimeAndReachesALiveStore() {
        DATABASE.execute("UPDATE tasks SET doc = doc || '{\"updatedAt\": \"2001-01-01T00:00:00.000Z\"}'");

        DATABASE.execute("SET TIME ZONE 'Asia/Tokyo';" + UPDATE);

        assertThat(tasks.get(7).getUpdatedAt()).isCloseTo(Instant.now(), within(10, ChronoUnit.MINUTES));
        await().until(() -> board.getTasks().byId(7).isDone());
    }

    @Test
    void anInsertTakesTheNextIdAndKeepsValuesUnique() {
        long before = tasks.create("{}").getId();

        DATABASE.execute(INSERT);

        assertThat(mvc.get().uri("/tasks/" + (before + 1))).hasHeader("ETag", "\"1\"");
        assertThat(tasks.create("{}").getId()).isEqualTo(before + 2);
        await().until(() -> board.getTasks().byId(before + 1) != null);
        assertThatThrownBy(() -> DATABASE.execute(INSERT)).hasMessageContaining("tasks_typer_unique_title");
    }

    @Test
    void aDeleteReachesALiveStore() {
        DATABASE.execute(DELETE);

        await().until(() -> board.getTasks().isEmpty());
        assertThat(tasks.find(7)).isEmpty();
    }
}
