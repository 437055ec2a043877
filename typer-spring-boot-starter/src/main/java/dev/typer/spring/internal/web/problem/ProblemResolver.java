package dev.typer.spring.internal.web.problem;

import dev.typer.spring.ModelController;
import dev.typer.spring.internal.web.url.ReplyUrls;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.ErrorResponse;
import org.springframework.web.ErrorResponseException;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/** Answers Typer's failures, and a model controller's refusals, that no {@code @ExceptionHandler} has taken. */
public final class ProblemResolver implements HandlerExceptionResolver, WebMvcConfigurer {

    private static final Log LOG = LogFactory.getLog(ProblemResolver.class);

    @Override
    public void extendHandlerExceptionResolvers(List<HandlerExceptionResolver> resolvers) {
        int index = 0;
        while (index < resolvers.size() && resolvers.get(index) instanceof ExceptionHandlerExceptionResolver spring) {
            resolvers.add(index, new ProblemHandlerResolver(spring));
            index += 2;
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
        ProblemReplies.log(request.getMethod(), request.getRequestURI(), problem, failure);
        try {
            write(problem, request, response);
        } catch (IOException gone) {
            LOG.debug("The client left before its answer", gone);
        }
        return new ModelAndView();
    }

    private static @Nullable ErrorResponse problemOf(Exception failure, @Nullable Object handler) {
        boolean isModelController =
                handler instanceof HandlerMethod method && ModelController.class.isAssignableFrom(method.getBeanType());
        return isModelController && failure instanceof ErrorResponseException refusal
                ? refusal
                : Problems.find(failure);
    }

    private static void write(ErrorResponse problem, HttpServletRequest request, HttpServletResponse response)
            throws IOException {
        byte[] body = ProblemReplies.json(problem, ReplyUrls.self(request));
        response.setStatus(problem.getStatusCode().value());
        problem.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        response.setContentType(MediaType.APPLICATION_PROBLEM_JSON_VALUE);
        response.setContentLength(body.length);
        response.getOutputStream().write(body);
    }
}
