package dev.typer.spring;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.io.EndpointException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/**
 * An error that Typer answers with a problem detail. One exception handler for this type takes them all, in Spring MVC
 * and in WebFlux:
 *
 * <pre>
 * &#64;ExceptionHandler
 * ResponseEntity&lt;ApiError&gt; refused(ProblemException problem) {
 *     return ResponseEntity.status(problem.getStatusCode())
 *             .headers(problem.getHeaders())
 *             .body(new ApiError(problem.getBody().getDetail(), problem.errors()));
 * }
 * </pre>
 *
 * <p>Some errors are thrown as other types: an invalid argument as Spring's {@code MethodArgumentNotValidException} or
 * {@code WebExchangeBindException}, and a repository's or a hook's as a {@link ValidationException} or an {@link
 * EndpointException}. The handler gets those as a {@code ProblemException} too, unless its class has another handler for
 * the type that was thrown. A catch-all for {@code Exception}, or a handler that is inherited from Spring's {@code
 * ResponseEntityExceptionHandler}, does not count as one.
 *
 * <p>The status is 4xx, or 5xx if an endpoint failed or the server is busy. The problem detail is safe to show to a client,
 * but the cause may not be.
 *
 * @since 0.2.0
 */
public final class ProblemException extends ErrorResponseException {

    private static final long serialVersionUID = 1L;

    private final ValidationError[] errors;

    /**
     * An error with the status of that problem detail. Unless a handler takes it, the detail is the reply as it is: the
     * {@code errors} are not added to it.
     */
    public ProblemException(ProblemDetail problem, List<ValidationError> errors, @Nullable Throwable cause) {
        super(HttpStatusCode.valueOf(problem.getStatus()), problem, cause);
        this.errors = errors.toArray(ValidationError[]::new);
    }

    /** What is wrong with the request's content, and where. It is empty for other errors, such as malformed JSON. */
    public List<ValidationError> errors() {
        return List.of(errors);
    }
}
