package dev.typer.endpoints.internal.rest;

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
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns an unsuccessful reply, and the RFC 9457 problem details in it, into a typed failure. */
final class Problems {
    private Problems() {}

    /** Returns the reply if the request was carried out in full. */
    static Reply check(Reply reply, Limits limits) {
        if (reply.isComplete()) {
            return reply;
        }
        throw failure(reply, limits);
    }

    static EndpointException failure(Reply reply, Limits limits) {
        JsonNode problem = reply.isSuccess() ? Trees.NODES.missingNode() : details(reply, limits);
        List<ValidationError> errors = FieldErrors.of(problem, reply, limits);
        String said = text(problem, "detail", "title", "message", "error");
        String message = reply + (said == null ? "" : ": " + reply.safe(said)) + summary(errors) + advice(reply);
        if (reply.isRateLimited()) {
            return new UnavailableException(message + delay(reply));
        }
        return switch (reply.status) {
            case 404, 410 -> new NotFoundException(message);
            case 409, 412 -> new ConflictException(message, errors);
            case 202, 408 -> new UnavailableException(message + delay(reply));
            case 501, 505 -> new EndpointException(message);
            default ->
                switch (reply.status / 100) {
                    case 4 -> new RefusedException(message, reply.status, errors);
                    case 5 -> new UnavailableException(message + delay(reply));
                    default -> new EndpointException(message);
                };
        };
    }

    private static String advice(Reply reply) {
        String ifMatch = reply.request.headers.get("If-Match");
        String etag = reply.header("ETag");
        if (reply.status == 412 && ifMatch != null && etag != null) {
            return VersionTags.isNumber(ifMatch) && !VersionTags.isNumber(etag)
                    ? "; the server's ETag is no version, so set versionIsETag to false"
                    : "";
        } else if (reply.status == 412 && ifMatch != null && VersionTags.isNumber(ifMatch) && reply.bytes.length == 0) {
            return "; if the record has not changed, the server's ETags are no versions, so set versionIsETag to false";
        } else if (reply.status == 405 && reply.request.method.equals("PATCH")) {
            return "; if the server takes only whole records, use save() in place of saveChanges(), and check updateMethod";
        } else if (reply.status == 405 && reply.request.method.equals("PUT")) {
            return "; if the server updates records by another method, set updateMethod";
        } else if (reply.status == 428) {
            return "; the server wants If-Match, so give the model a @Version, or use modify";
        }
        return reply.isSuccess() ? ", which is not the whole result" : "";
    }

    /** An error page that is not JSON must not hide the status. */
    private static JsonNode details(Reply reply, Limits limits) {
        try {
            return reply.json(limits);
        } catch (EndpointException notJson) {
            return Trees.NODES.missingNode();
        }
    }

    /** The first of these members that holds text. The RFC has a member of another type ignored. */
    static @Nullable String text(JsonNode object, String... keys) {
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

    static String delay(Reply reply) {
        Duration wait = RetryAfter.of(reply.headers);
        return wait.isZero() ? "" : " (it asks for a pause of " + wait.toSeconds() + " s)";
    }
}
