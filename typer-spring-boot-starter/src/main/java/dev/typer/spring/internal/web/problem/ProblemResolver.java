package dev.typer.spring.internal.web.problem;

import dev.typer.ValidationException;
import dev.typer.internal.text.Texts;
import dev.typer.io.ConflictException;
import dev.typer.io.EndpointException;
import dev.typer.io.RefusedException;
import dev.typer.spring.ModelController;
import dev.typer.spring.internal.web.memory.RequestMemory;
import dev.typer.spring.internal.web.url.ReplyUrls;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;
import tools.jackson.databind.json.JsonMapper;

/** Answers Typer's failures, and a model controller's refusals, that no {@code @ExceptionHandler} has taken. */
public final class ProblemResolver implements HandlerExceptionResolver, WebMvcConfigurer {

    private static final Log LOG = LogFactory.getLog(ProblemResolver.class);

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        int index = 0;
        while (index < resolvers.size() && resolvers.get(index) instanceof ExceptionHandlerExceptionResolver) {
            index++;
        }
        resolvers.add(index, this);
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        ErrorResponse problem = problemOf(failure, handler);
        if (problem == null || response.isCommitted()) {
            return null;
        }
        String place = request.getMethod() + " " + Texts.printable(request.getRequestURI());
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
        try {
            write(problem, request, response);
        } catch (IOException gone) {
            LOG.debug("The client left before its answer", gone);
        }
        return new ModelAndView();
    }

    private static @Nullable ErrorResponse problemOf(Exception failure, @Nullable Object handler) {
        if (failure instanceof ValidationException invalid) {
            return Problems.invalid(invalid);
        } else if (failure instanceof EndpointException failed) {
            return Problems.of(failed);
        }
        boolean ours = failure instanceof ProblemException
                || failure instanceof InvalidBodyException
                || (handler instanceof HandlerMethod method
                        && ModelController.class.isAssignableFrom(method.getBeanType())
                        && failure instanceof ErrorResponseException);
        return ours ? (ErrorResponse) failure : null;
    }

    private static void write(ErrorResponse problem, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        ProblemDetail detail = problem.getBody();
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        members.put("type", detail.getType());
        members.put("title", detail.getTitle());
        members.put("status", problem.getStatusCode().value());
        members.put("detail", detail.getDetail());
        members.put("instance", detail.getInstance() == null ? ReplyUrls.self(request) : detail.getInstance());
        members.putAll(Objects.requireNonNullElse(detail.getProperties(), Map.of()));
        members.values().removeIf(Objects::isNull);
        byte[] body = JsonMapper.shared().writeValueAsBytes(members);
        response.setStatus(problem.getStatusCode().value());
        problem.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
