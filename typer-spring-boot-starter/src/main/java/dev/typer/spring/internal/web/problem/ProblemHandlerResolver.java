package dev.typer.spring.internal.web.problem;

import dev.typer.spring.ProblemException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.servlet.HandlerExceptionResolver;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.mvc.method.annotation.ExceptionHandlerExceptionResolver;

/** Gives Spring MVC a failure as a {@link ProblemException}, if a handler for that type is the first in line for it. */
final class ProblemHandlerResolver implements HandlerExceptionResolver {
    private final ExceptionHandlerExceptionResolver spring;
    private final Map<Class<?>, ExceptionHandlerMethodResolver> controllers = new ConcurrentHashMap<>();

    ProblemHandlerResolver(ExceptionHandlerExceptionResolver spring) {
        this.spring = spring;
    }

    @Override
    public @Nullable ModelAndView resolveException(
            HttpServletRequest request, HttpServletResponse response, @Nullable Object handler, Exception failure) {
        ProblemException problem = failure instanceof ProblemException ? null : Problems.find(failure);
        if (problem == null) {
            return null;
        }
        for (ExceptionHandlerMethodResolver handlers : handlersFor(handler)) {
            if (ProblemHandlers.takesAsProblem(handlers, failure, MediaType.ALL)) {
                return spring.resolveException(request, response, handler, problem);
            } else if (handlers.resolveExceptionMapping(failure, MediaType.ALL) != null) {
                break;
            }
        }
        return null;
    }

    /** In the order in which Spring asks them: the controller, then each advice. */
    private List<ExceptionHandlerMethodResolver> handlersFor(@Nullable Object handler) {
        Class<?> controller = handler instanceof HandlerMethod method ? method.getBeanType() : null;
        List<ExceptionHandlerMethodResolver> all = new ArrayList<>();
        if (controller != null) {
            all.add(controllers.computeIfAbsent(controller, ExceptionHandlerMethodResolver::new));
        }
        spring.getExceptionHandlerAdviceCache().forEach((advice, handlers) -> {
            if (advice.isApplicableToBeanType(controller)) {
                all.add(handlers);
            }
        });
        return all;
    }
}
