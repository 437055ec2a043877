package dev.typer.spring.refusals;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.endpoints.Endpoints;
import dev.typer.endpoints.testing.TestPostgres;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.ModelController;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperJacksonAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperWebAutoConfiguration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.http.HttpMethod;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** What PostgreSQL says when it refuses a write is logged, and never reaches the client. */
@ExtendWith(OutputCaptureExtension.class)
class DatabaseRefusalTest {
    private static final String TITLE =
            "ALTER TABLE private_notes ADD title text GENERATED ALWAYS AS (doc ->> 'title') STORED;";

    public abstract static class Note extends Model {
        public abstract String getTitle();
    }

    @RestController
    @RequestMapping("/notes")
    static class Notes extends ModelController<Note> {
        Notes(IOEndpoint endpoint) {
            super(endpoint);
        }
    }

    static Stream<Arguments> rulesAgainstATitle() {
        String foreignKey = TITLE + "CREATE TABLE private_titles (title text PRIMARY KEY);"
                + "INSERT INTO private_titles VALUES ('first'), ('second');"
                + "ALTER TABLE private_notes ADD CONSTRAINT private_rule FOREIGN KEY (title) REFERENCES private_titles";
        return Stream.of(
                Arguments.of(
                        "third",
                        422,
                        TITLE + "ALTER TABLE private_notes ADD CONSTRAINT private_rule CHECK (title <> 'third')"),
                Arguments.of("third", 422, foreignKey),
                Arguments.of("third", 422, foreignKey + " DEFERRABLE INITIALLY DEFERRED"),
                Arguments.of(
                        "second",
                        422,
                        TITLE + "ALTER TABLE private_notes ADD CONSTRAINT private_rule EXCLUDE (title WITH =)"),
                Arguments.of("second", 409, TITLE + "CREATE UNIQUE INDEX private_rule ON private_notes (title)"),
                Arguments.of("third", 422, trigger("raise_exception", "INSERT OR UPDATE")),
                Arguments.of("third", 422, trigger("not_null_violation", "INSERT OR UPDATE")),
                Arguments.of("third", 500, trigger("division_by_zero", "INSERT OR UPDATE")),
                Arguments.of("third", 503, trigger("disk_full", "INSERT OR UPDATE")));
    }

    @ParameterizedTest
    @MethodSource("rulesAgainstATitle")
    void aRefusedWriteNamesTheRuleOnlyInTheLog(String title, int status, String rule, CapturedOutput log) {
        withRule(rule, mvc -> {
            assertOnlyLogged(mvc, HttpMethod.POST, "/notes", title, status, log);
            assertOnlyLogged(mvc, HttpMethod.PUT, "/notes/1", title, status, log);
            assertOnlyLogged(mvc, HttpMethod.PATCH, "/notes/1", title, status, log);
        });
    }

    static Stream<String> rulesAgainstADelete() {
        return Stream.of(
                "CREATE TABLE private_links (note text CONSTRAINT private_rule REFERENCES private_notes (id));"
                        + "INSERT INTO private_links VALUES ('1')",
                trigger("raise_exception", "DELETE"));
    }

    @ParameterizedTest
    @MethodSource("rulesAgainstADelete")
    void aRefusedDeleteNamesTheRuleOnlyInTheLog(String rule, CapturedOutput log) {
        withRule(rule, mvc -> assertOnlyLogged(mvc, HttpMethod.DELETE, "/notes/1", "", 422, log));
    }

    private static String trigger(String condition, String events) {
        return "CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE " + condition
                + " USING MESSAGE = 'private_rule says no'; END $$;"
                + "CREATE TRIGGER refuse BEFORE " + events + " ON private_notes FOR EACH ROW EXECUTE FUNCTION refuse()";
    }

    /** Serves the notes "first" and "second" from a table that has since been given that rule. */
    private static void withRule(String sql, Consumer<MockMvcTester> test) {
        TestPostgres.Database database = TestPostgres.newDatabase();
        try (IOEndpoint endpoint = Endpoints.postgres(database.dataSource(), "private_notes")) {
            new WebApplicationContextRunner()
                    .withConfiguration(AutoConfigurations.of(
                            JacksonAutoConfiguration.class,
                            WebMvcAutoConfiguration.class,
                            TyperAutoConfiguration.class,
                            TyperJacksonAutoConfiguration.class,
                            TyperWebAutoConfiguration.class))
                    .withBean(Notes.class, () -> new Notes(endpoint))
                    .run(context -> {
                        MockMvcTester mvc = MockMvcTester.from(context);
                        assertThat(send(mvc, HttpMethod.POST, "/notes", "first"))
                                .hasStatus(201);
                        assertThat(send(mvc, HttpMethod.POST, "/notes", "second"))
                                .hasStatus(201);
                        database.execute(sql);
                        test.accept(mvc);
                    });
        }
    }

    private static void assertOnlyLogged(
            MockMvcTester mvc, HttpMethod method, String path, String title, int status, CapturedOutput log) {
        int loggedBefore = log.getOut().length();

        assertThat(send(mvc, method, path, title))
                .hasStatus(status)
                .hasContentType(MediaType.APPLICATION_PROBLEM_JSON)
                .bodyText()
                .doesNotContain("private_", "ERROR");
        assertThat(log.getOut().substring(loggedBefore)).contains(method + " " + path, "private_rule");
    }

    private static MvcTestResult send(MockMvcTester mvc, HttpMethod method, String path, String title) {
        return mvc.method(method)
                .uri(path)
                .contentType(MediaType.APPLICATION_JSON)
                .content("{\"title\":\"" + title + "\"}")
                .exchange();
    }
}
