package dev.typer.spring.internal.web.problem;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.spring.ProblemException;
import java.util.List;
import org.springframework.core.MethodParameter;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;

/** What Spring throws for an invalid argument, so that existing handlers see it, but with Typer's status and body. */
public final class InvalidBodyException extends MethodArgumentNotValidException implements InvalidArgument {

    private static final long serialVersionUID = 1L;

    private final ValidationException report;
    private final ProblemException problem;

    public InvalidBodyException(MethodParameter parameter, BindingResult result, List<ValidationError> errors) {
        super(parameter, result);
        report = new ValidationException(result.getObjectName(), errors);
        problem = Problems.invalid(report);
        initCause(report);
    }

    @Override
    public ProblemException problem() {
        return problem;
    }

    @Override
    public HttpStatusCode getStatusCode() {
        return HttpStatus.UNPROCESSABLE_CONTENT;
    }

    @Override
    public ProblemDetail getBody() {
        return problem.getBody();
    }

    /** Spring's message would put the rejected values in the log. */
    @Override
    public String getMessage() {
        return String.valueOf(report.getMessage());
    }
}
