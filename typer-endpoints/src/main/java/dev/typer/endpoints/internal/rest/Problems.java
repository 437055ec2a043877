package dev.typer.endpoints.internal.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.typer.Limits;
import dev.typer.ValidationError;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.ConflictException;
import dev.typer.io.EndpointException;
import dev.typer.io.NotFoundException;
import dev.typer.io.RefusedException;
import dev.typer.io.UnavailableException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns an unsuccessful reply, and the RFC 9457 problem details in it, into a typed failure. */
final class Problems {
    private Problems() {}

    /** Returns the reply if it is a success. */
    static Reply check(Reply reply, Limits limits) {
        if (reply.isSuccess()) {
            return reply;
        }
        throw failure(reply, limits);
    }

    static EndpointException failure(Reply reply, Limits limits) {
        JsonNode problem = details(reply, limits);
        List<ValidationError> errors = errors(problem.path("errors"), reply, limits);
        String said = text(problem, "detail", "title", "message", "error");
        String message = reply + (said == null ? "" : ": " + reply.safe(said)) + summary(errors);
        return switch (reply.status) {
            case 404, 410 -> new NotFoundException(message);
            case 409, 412 -> new ConflictException(message, errors);
            case 408, 429 -> new UnavailableException(message + delay(reply));
            case 501, 505 -> new EndpointException(message);
            default ->
                switch (reply.status / 100) {
                    case 4 -> new RefusedException(message, reply.status, errors);
                    case 5 -> new UnavailableException(message + delay(reply));
                    default -> new EndpointException(message);
                };
        };
    }

    /** An error page that is not JSON must not hide the status. */
    private static JsonNode details(Reply reply, Limits limits) {
        try {
            return reply.json(limits);
        } catch (EndpointException notJson) {
            return Trees.NODES.missingNode();
        }
    }

    private static List<ValidationError> errors(JsonNode list, Reply reply, Limits limits) {
        List<ValidationError> errors = new ArrayList<>();
        for (int i = 0; list.isArray() && i < list.size() && errors.size() < limits.maxErrors(); i++) {
            JsonNode error = list.get(i);
            String detail = error.isString() ? error.asString() : text(error, "detail", "message", "title");
            if (detail != null) {
                String code = Objects.requireNonNullElse(text(error, "code"), ValidationError.CHECK);
                errors.add(new ValidationError(reply.secrets.hide(pointer(error)), reply.secrets.hide(detail), code));
            }
        }
        return errors;
    }

    /** The RFC's own example writes the pointer as a URI fragment. */
    private static String pointer(JsonNode error) {
        String pointer = Objects.requireNonNullElse(text(error, "pointer"), "");
        return pointer.startsWith("#") && UTF_8.newEncoder().canEncode(pointer)
                ? Percent.decode(Percent.literal(pointer.substring(1)))
                : pointer;
    }

    /** The first of these members that holds text. The RFC has a member of another type ignored. */
    private static @Nullable String text(JsonNode object, String... keys) {
        return Stream.of(keys)
                .map(object::path)
                .filter(JsonNode::isString)
                .map(JsonNode::asString)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse(null);
    }

    private static String summary(List<ValidationError> errors) {
        return errors.isEmpty() ? "" : " " + Texts.printable(errors.toString());
    }

    private static String delay(Reply reply) {
        Duration wait = RetryAfter.of(reply.headers);
        return wait.isZero() ? "" : " (it asks for a pause of " + wait.toSeconds() + " s)";
    }
}
