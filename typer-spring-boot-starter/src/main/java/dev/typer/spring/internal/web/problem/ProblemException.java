package dev.typer.spring.internal.web.problem;

import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/** A refusal that Typer made, and so answers unless the application handles it. */
final class ProblemException extends ErrorResponseException {

    private static final long serialVersionUID = 1L;

    ProblemException(ProblemDetail problem, @Nullable Throwable cause) {
        super(HttpStatusCode.valueOf(problem.getStatus()), problem, cause);
    }
}
