package dev.typer.spring.internal.web.problem;

import dev.typer.internal.text.Texts;
import dev.typer.io.ConflictException;
import dev.typer.io.RefusedException;
import dev.typer.spring.internal.web.memory.RequestMemory;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import tools.jackson.databind.json.JsonMapper;

/** The log line and the JSON for a problem that no {@code @ExceptionHandler} has taken. */
public final class ProblemReplies {
    private static final Log LOG = LogFactory.getLog(ProblemReplies.class);

    private ProblemReplies() {}

    public static void log(String method, String path, ErrorResponse problem, Throwable failure) {
        String place = method + " " + Texts.printable(path);
        if (RequestMemory.isBusy(failure)) {
            LOG.warn(place
                    + " was refused, since other requests are using typer.limits.max-body-memory or max-page-memory");
        } else if (problem.getStatusCode().is5xxServerError()) {
            LOG.error(place + " failed", failure);
        } else if (failure instanceof RefusedException || failure instanceof ConflictException) {
            // The reply leaves out the endpoint's message, so only this line says which rule refused the write.
            LOG.info(place + " was refused: " + Texts.printable(failure.getMessage()));
        } else if (LOG.isDebugEnabled()) {
            LOG.debug(place + " was refused: " + problem.getBody());
        }
    }

    /** {@code path} is the problem's instance, unless it names one. */
    public static byte[] json(ErrorResponse problem, String path) {
        ProblemDetail detail = problem.getBody();
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        members.put("type", detail.getType());
        members.put("title", detail.getTitle());
        members.put("status", problem.getStatusCode().value());
        members.put("detail", detail.getDetail());
        members.put("instance", detail.getInstance() == null ? path : detail.getInstance());
        members.putAll(Objects.requireNonNullElse(detail.getProperties(), Map.of()));
        members.values().removeIf(Objects::isNull);
        return JsonMapper.shared().writeValueAsBytes(members);
    }
}
