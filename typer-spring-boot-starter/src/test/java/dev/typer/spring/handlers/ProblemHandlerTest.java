package dev.typer.spring.handlers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.annotation.Required;
import dev.typer.endpoints.Endpoints;
import dev.typer.io.NotFoundException;
import dev.typer.io.UnavailableException;
import dev.typer.spring.ModelController;
import dev.typer.spring.ModelPatch;
import dev.typer.spring.ProblemException;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperWebAutoConfiguration;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.validation.Valid;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpMethod;
import org.springframework.http.ResponseEntity;
import org.springframework.mock.web.MockHttpServletResponse;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.config.annotation.DelegatingWebMvcConfiguration;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

class ProblemHandlerTest {
    abstract static class Note extends Model {
        public abstract @Nullable Long getId();

        @Required
        public abstract String getText();
    }

    @RestController
    @RequestMapping("/notes")
    static class Notes extends ModelController<Note> {
        Notes() {
            super(Endpoints.memory());
        }

        @Override
        protected void beforeSave(Note note, @Nullable Note stored, HttpServletRequest request) {
            throw new ValidationException("Note", List.of(new ValidationError("/text", "is rude", "rude")));
        }
    }

    @RestController
    static class Drafts {
        @PostMapping("/body")
        void body(@RequestBody Note note) {}

        @PostMapping("/form")
        void form(@Valid Note note) {}

        @PatchMapping("/patch")
        void patch(ModelPatch patch) {
            patch.applyTo(Model.create(Note.class));
        }

        @GetMapping("/fail/{how}")
        void fail(@PathVariable("how") String how) {
            throw switch (how) {
                case "missing" -> new NotFoundException("no row");
                case "down" -> new UnavailableException("no database", null);
                default -> new IllegalStateException("a bug");
            };
        }
    }

    @RestController
    @RequestMapping("/local")
    static class LocalDrafts extends Drafts {
        @ExceptionHandler
        String problem(ProblemException problem) {
            return "local";
        }
    }

    /** Spring's own handlers and a catch-all match each of Typer's errors too. */
    @RestControllerAdvice
    static class OneHandler extends ResponseEntityExceptionHandler {
        @ExceptionHandler
        ResponseEntity<String> problem(ProblemException problem) {
            return ResponseEntity.status(problem.getStatusCode())
                    .body(problem.getBody().getDetail() + " "
                            + problem.errors().stream()
                                    .map(ValidationError::pointer)
                                    .toList());
        }

        @ExceptionHandler
        String other(Exception failure) {
            return "other";
        }
    }

    @RestControllerAdvice
    static class NarrowHandlers extends OneHandler {
        @ExceptionHandler
        String missing(NotFoundException missing) {
            return "missing";
        }
    }

    @Order(0)
    @RestControllerAdvice
    static class ArgumentHandler {
        @ExceptionHandler
        String argument(MethodArgumentNotValidException invalid) {
            return "argument " + invalid.getCause().getClass().getSimpleName();
        }
    }

    @RestControllerAdvice
    static class CauseHandlers {
        @ExceptionHandler
        String response(ErrorResponseException refusal) {
            return "response";
        }

        @ExceptionHandler
        String invalid(ValidationException invalid) {
            return "validation";
        }

        @ExceptionHandler
        String runtime(RuntimeException failure) {
            return "runtime";
        }
    }

    private MockMvcTester mvc;

    private void with(List<Class<?>> beans, Runnable requests) {
        new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(TyperAutoConfiguration.class, TyperWebAutoConfiguration.class))
                .withUserConfiguration(DelegatingWebMvcConfiguration.class, Notes.class, Drafts.class)
                .withUserConfiguration(beans.toArray(Class<?>[]::new))
                .run(context -> {
                    mvc = MockMvcTester.from(context);
                    requests.run();
                });
    }

    private String send(String method, String path, String json) {
        MockHttpServletResponse response = mvc.method(HttpMethod.valueOf(method))
                .uri(path)
                .contentType("application/json")
                .content(json)
                .exchange()
                .getResponse();
        return response.getStatus() + " " + new String(response.getContentAsByteArray(), StandardCharsets.UTF_8);
    }

    @Test
    void oneHandlerTakesEveryErrorOfTypers() {
        String invalid = "422 The request has 1 error [/text]";

        with(List.of(OneHandler.class), () -> {
            assertThat(send("POST", "/notes", "{}")).isEqualTo(invalid);
            assertThat(send("POST", "/notes", "{\"text\":\"vetoed by the hook\"}"))
                    .isEqualTo(invalid);
            assertThat(send("POST", "/body", "{}")).isEqualTo(invalid);
            assertThat(send("POST", "/form", "")).isEqualTo(invalid);
            assertThat(send("PATCH", "/patch", "{}")).isEqualTo(invalid);
            assertThat(send("POST", "/body", "{"))
                    .startsWith("400 Malformed JSON")
                    .endsWith(" []");
            assertThat(send("GET", "/notes?txet=a", "")).startsWith("400 The query parameter");
            assertThat(send("GET", "/notes/9", "")).startsWith("404 No Note has the id");
            assertThat(send("GET", "/fail/missing", "")).isEqualTo("404 There is no such record []");
            assertThat(send("GET", "/fail/down", "")).startsWith("503 The data is not available");
            assertThat(send("GET", "/fail/bug", "")).isEqualTo("200 other");
        });
    }

    @Test
    void aNarrowerHandlerOrOneThatIsEarlierInLineComesFirst() {
        with(List.of(NarrowHandlers.class, ArgumentHandler.class, LocalDrafts.class), () -> {
            assertThat(send("GET", "/fail/missing", "")).isEqualTo("200 missing");
            assertThat(send("POST", "/body", "{}")).isEqualTo("200 argument ValidationException");
            assertThat(send("POST", "/local/body", "{}")).isEqualTo("200 local");
            assertThat(send("POST", "/notes", "{}")).startsWith("422 ");
        });
    }

    @Test
    void withoutSuchAHandlerSpringChoosesByTheThrownTypeAndItsCause() {
        with(List.of(CauseHandlers.class), () -> {
            assertThat(send("POST", "/body", "{}")).isEqualTo("200 validation");
            assertThat(send("POST", "/notes", "{}")).isEqualTo("200 response");
            assertThat(send("POST", "/notes", "{\"text\":\"vetoed by the hook\"}"))
                    .isEqualTo("200 validation");
            assertThat(send("GET", "/fail/missing", "")).isEqualTo("200 runtime");
        });
    }
}
