package conduit;

import static java.util.Objects.requireNonNull;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.io.NotFoundException;
import dev.typer.io.RefusedException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.http.ResponseEntity;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.WebRequest;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.mvc.method.annotation.ResponseEntityExceptionHandler;

/** Answers each refusal in RealWorld's shape: {@code {"errors": {"email": ["has already been taken"]}}}. */
@RestControllerAdvice
class Errors extends ResponseEntityExceptionHandler {
    private static final Map<String, String> MESSAGES =
            Map.of("required", "can't be blank", "NotBlank", "can't be blank", "unique", "has already been taken");

    static ResponseStatusException of(HttpStatus status, String subject, String message) {
        ResponseStatusException refusal = new ResponseStatusException(status, message);
        refusal.setTitle(subject);
        return refusal;
    }

    /** The result of a lookup. If there is none, the request gets 404. */
    static <M> M found(String subject, Optional<M> result) {
        return result.orElseThrow(() -> of(HttpStatus.NOT_FOUND, subject, "not found"));
    }

    @ExceptionHandler
    ResponseEntity<Object> invalid(ValidationException invalid) {
        MultiValueMap<String, String> errors = new LinkedMultiValueMap<>();
        for (ValidationError error : invalid.errors()) {
            String field = error.pointer().replaceFirst("^/", "");
            errors.add(field.isEmpty() ? "request" : field, MESSAGES.getOrDefault(error.code(), error.message()));
        }
        boolean taken = invalid.errors().stream().anyMatch(it -> it.code().equals("unique"));
        return ResponseEntity.status(taken ? 409 : 422).body(Map.of("errors", errors));
    }

    /** A record that was deleted meanwhile, text that PostgreSQL cannot hold, or a query that is not UTF-8. */
    @ExceptionHandler({NotFoundException.class, RefusedException.class, InvalidParameterException.class})
    ResponseEntity<Object> refused(RuntimeException failure) {
        int status = failure instanceof NotFoundException ? 404 : 422;
        return ResponseEntity.status(status).body(Map.of("errors", Map.of("request", List.of("cannot be handled"))));
    }

    /** Takes the refusals of {@link #of}, and Spring's own, such as that of malformed JSON. */
    @Override
    protected ResponseEntity<Object> createResponseEntity(
            @Nullable Object body, HttpHeaders headers, HttpStatusCode status, WebRequest request) {
        ProblemDetail problem = (ProblemDetail) requireNonNull(body);
        Object errors = Map.of(requireNonNull(problem.getTitle()), List.of(requireNonNull(problem.getDetail())));
        return new ResponseEntity<>(Map.of("errors", errors), headers, status);
    }
}
