package dev.typer.spring.internal.web.problem;

import dev.typer.MalformedJsonException;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.record.RecordTooHeavyException;
import dev.typer.internal.text.Texts;
import dev.typer.io.ConflictException;
import dev.typer.io.EndpointException;
import dev.typer.io.NotFoundException;
import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import dev.typer.io.UnreadableRecordException;
import dev.typer.spring.ProblemException;
import dev.typer.spring.internal.web.memory.RequestMemory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.util.StringUtils;

/** The refusals that Typer answers with. They are Spring's own kind of exception, so any advice can render them. */
public final class Problems {

    private Problems() {}

    /** The problem that a failure stands for, or null if the failure is not Typer's to answer. */
    public static @Nullable ProblemException find(Throwable failure) {
        if (failure instanceof ValidationException invalid) {
            return invalid(invalid);
        } else if (failure instanceof EndpointException failed) {
            return of(failed);
        } else if (failure instanceof InvalidArgument argument) {
            return argument.problem();
        }
        return failure instanceof ProblemException problem ? problem : null;
    }

    public static ProblemException of(HttpStatus status, String detail, @Nullable Throwable cause) {
        return new ProblemException(ProblemDetail.forStatusAndDetail(status, detail), List.of(), cause);
    }

    public static ProblemException badQuery(String parameter, String cause) {
        ProblemException problem =
                of(HttpStatus.BAD_REQUEST, "The query parameter " + Texts.quote(parameter) + " " + cause, null);
        problem.getBody().setProperty("parameter", Texts.printable(parameter));
        return problem;
    }

    public static ProblemException notFound(String type, String id) {
        return of(HttpStatus.NOT_FOUND, "No " + type + " has the id " + Texts.quote(id), null);
    }

    public static ProblemException malformed(MalformedJsonException cause) {
        ProblemException problem = of(HttpStatus.BAD_REQUEST, String.valueOf(cause.getMessage()), cause);
        if (cause.line() > 0) {
            problem.getBody().setProperty("line", cause.line());
            problem.getBody().setProperty("column", cause.column());
        }
        return problem;
    }

    public static ProblemException tooLarge(int limit) {
        return of(HttpStatus.CONTENT_TOO_LARGE, "The body is larger than the limit of " + limit + " bytes", null);
    }

    public static ProblemException unavailable(String cause, Throwable failure) {
        ProblemException problem = of(HttpStatus.SERVICE_UNAVAILABLE, cause + "; try again later", failure);
        problem.getHeaders().set(HttpHeaders.RETRY_AFTER, "1");
        return problem;
    }

    public static ProblemException unsupportedType(String header, List<MediaType> supported) {
        String types = MediaType.toString(supported);
        ProblemException problem = of(
                HttpStatus.UNSUPPORTED_MEDIA_TYPE,
                "The Content-Type must be " + (supported.size() > 1 ? "one of " : "") + types + ", in a known charset",
                null);
        problem.getHeaders().set(header, types);
        return problem;
    }

    public static ProblemException unsupportedCoding() {
        ProblemException problem =
                of(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "The body must have no Content-Encoding", null);
        problem.getHeaders().set(HttpHeaders.ACCEPT_ENCODING, "identity");
        return problem;
    }

    public static ProblemException invalid(ValidationException cause) {
        return invalid(cause.errors(), cause);
    }

    /** A failed {@code test} says that the record has changed, which RFC 5789 calls a conflict. */
    private static ProblemException invalid(List<ValidationError> errors, Throwable cause) {
        boolean conflict = errors.stream().anyMatch(error -> error.code().equals(ValidationError.TEST));
        String count = "The request has " + errors.size() + (errors.size() == 1 ? " error" : " errors");
        return conflict
                ? listing(errors, HttpStatus.CONFLICT, "A test of the patch failed", cause)
                : listing(errors, HttpStatus.UNPROCESSABLE_CONTENT, count, cause);
    }

    private static ProblemException listing(
            List<ValidationError> errors, HttpStatus status, String detail, Throwable cause) {
        ProblemDetail problem = ProblemDetail.forStatusAndDetail(status, detail);
        problem.setProperty("errors", errors.stream().map(Problems::entry).toList());
        return new ProblemException(problem, errors, cause);
    }

    /** A map, so that the application's naming strategy leaves the keys alone. */
    private static Map<String, String> entry(ValidationError error) {
        Map<String, String> entry = new LinkedHashMap<>();
        entry.put("pointer", error.pointer());
        entry.put("detail", error.message());
        entry.put("code", error.code());
        return entry;
    }

    /** An endpoint's message may name a host, a file or a table, so it is never passed on. */
    public static ProblemException of(EndpointException failure) {
        if (failure instanceof NotFoundException) {
            return of(HttpStatus.NOT_FOUND, "There is no such record", failure);
        } else if (failure instanceof ConflictException conflict
                && !conflict.errors().isEmpty()) {
            String detail = StringUtils.capitalize(conflict.errors().get(0).message());
            return listing(conflict.errors(), HttpStatus.CONFLICT, detail, failure);
        } else if (failure instanceof ConflictException) {
            return of(HttpStatus.CONFLICT, "The record has changed or its id is taken; read it again", failure);
        } else if (failure instanceof RecordTooHeavyException) {
            return of(
                    HttpStatus.CONTENT_TOO_LARGE,
                    "The record would be too large for this server's memory or limits",
                    failure);
        } else if (failure instanceof UnavailableException) {
            String cause = RequestMemory.isBusy(failure)
                    ? "The server is busy with large requests"
                    : "The data is not available just now";
            return unavailable(cause, failure);
        } else if (failure instanceof UnreadableRecordException unreadable) {
            String cause = unreadable.isTooLarge()
                    ? "is too large for this server's memory or limits"
                    : "is damaged, or is not of this resource's type";
            return of(HttpStatus.INTERNAL_SERVER_ERROR, "The stored record " + cause, failure);
        } else if (failure instanceof RefusedException refused
                && refused.status() == HttpStatus.UNPROCESSABLE_CONTENT.value()) {
            return invalid(refused.errors(), failure);
        }
        return of(HttpStatus.INTERNAL_SERVER_ERROR, "The data could not be read or written", failure);
    }
}
