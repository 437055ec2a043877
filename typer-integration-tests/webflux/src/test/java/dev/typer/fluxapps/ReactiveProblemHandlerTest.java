package dev.typer.fluxapps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.spring.ProblemException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.bind.support.WebExchangeBindException;
import org.springframework.web.reactive.result.method.annotation.ResponseEntityExceptionHandler;

class ReactiveProblemHandlerTest {
    @RestControllerAdvice
    static class EveryProblem extends ResponseEntityExceptionHandler {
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

    @RestController
    @RequestMapping("/local")
    static class LocalHandlers extends NoteController {
        @ExceptionHandler
        String problem(ProblemException problem) {
            return "local " + problem.getStatusCode().value();
        }

        @ExceptionHandler
        String argument(WebExchangeBindException invalid) {
            return "argument " + invalid.getFieldError().getField();
        }
    }

    @RestController
    @RequestMapping("/cause")
    static class CauseHandler extends NoteController {
        @ExceptionHandler
        String invalid(ValidationException invalid) {
            return "validation";
        }
    }

    @Test
    void oneHandlerTakesEveryErrorOfTypersUnlessAnotherIsNearerOrNarrower() {
        String invalid = "422 The request has 1 error [/text]";

        try (SmallApplication app = SmallApplication.start(List.of(
                NoteController.class,
                NoteController.Routes.class,
                EveryProblem.class,
                LocalHandlers.class,
                CauseHandler.class))) {
            for (String path : List.of("/body", "/mono", "/form", "/fn")) {
                assertThat(app.send("POST", path, "{}")).as(path).isEqualTo(invalid);
            }
            for (String path : List.of("/missing", "/missing-later", "/fn-missing")) {
                assertThat(app.send("POST", path, "{}")).as(path).isEqualTo("404 There is no such record []");
            }
            assertThat(app.send("PATCH", "/patch", "{}")).isEqualTo(invalid);
            assertThat(app.send("POST", "/body", "{")).startsWith("400 Malformed JSON");
            assertThat(app.send("POST", "/bug", "{}")).isEqualTo("200 other");
            assertThat(app.send("POST", "/local/missing", "{}")).isEqualTo("200 local 404");
            assertThat(app.send("POST", "/local/body", "{}")).isEqualTo("200 argument text");
            assertThat(app.send("POST", "/cause/body", "{}")).isEqualTo("200 validation");
        }
    }

    @Test
    void springsOwnProblemDetailsKeepTheStatusAndTheErrors() {
        try (SmallApplication app =
                SmallApplication.start(List.of(NoteController.class), "spring.webflux.problemdetails.enabled=true")) {
            assertThat(app.send("POST", "/body", "{}"))
                    .startsWith("422 ")
                    .contains(
                            "\"title\":\"Unprocessable Content\"", "The request has 1 error", "\"pointer\":\"/text\"");
        }
    }
}
