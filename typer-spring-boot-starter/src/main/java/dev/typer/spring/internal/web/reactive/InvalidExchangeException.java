package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.ProblemException;
import dev.typer.spring.internal.web.problem.InvalidArgument;
import java.util.Objects;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatusCode;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.support.WebExchangeBindException;

/** What WebFlux throws for an invalid argument, so that existing handlers see it, but with Typer's status and body. */
final class InvalidExchangeException extends WebExchangeBindException implements InvalidArgument {
    private static final long serialVersionUID = 1L;

    private final ProblemException problem;

    InvalidExchangeException(MethodParameter parameter, BindingResult result, ProblemException problem) {
        super(parameter, result);
        this.problem = problem;
        getBody().setStatus(problem.getStatusCode().value());
        getBody().setDetail(problem.getBody().getDetail());
        getBody().setProperties(problem.getBody().getProperties());
    }

    @Override
    public ProblemException problem() {
        return problem;
    }

    @Override
    public HttpStatusCode getStatusCode() {
        return problem.getStatusCode();
    }

    /** The {@code ValidationException}, as in MVC. Spring's constructor rules out {@code initCause}. */
    @Override
    public synchronized Throwable getCause() {
        return Objects.requireNonNull(problem.getCause());
    }

    /** Spring's message would put the rejected values in the log. */
    @Override
    public String getMessage() {
        return String.valueOf(getCause().getMessage());
    }
}
