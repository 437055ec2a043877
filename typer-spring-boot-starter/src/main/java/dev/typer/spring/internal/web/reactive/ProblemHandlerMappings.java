package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.ProblemException;
import dev.typer.spring.internal.web.problem.ProblemHandlers;
import dev.typer.spring.internal.web.problem.Problems;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.http.MediaType;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * The exception handlers of a class that has one for {@link ProblemException}. WebFlux has no step between a handler's
 * failure and the choice of an exception handler, so the failure cannot be replaced as it is in MVC.
 */
final class ProblemHandlerMappings extends ExceptionHandlerMethodResolver {
    /** Spring resolves the chosen handler's arguments at once, on the same thread. */
    private static final ThreadLocal<@Nullable ProblemException> CHOSEN = new ThreadLocal<>();

    private ProblemHandlerMappings(Class<?> type) {
        super(type);
    }

    /** Null if the class has no handler for {@link ProblemException}. */
    static @Nullable ProblemHandlerMappings of(Class<?> type) {
        ProblemHandlerMappings handlers = new ProblemHandlerMappings(type);
        return ProblemHandlers.declaredIn(handlers, MediaType.ALL) == null ? null : handlers;
    }

    @Override
    public @Nullable ExceptionHandlerMappingInfo resolveExceptionMapping(Throwable failure, MediaType accepted) {
        ProblemException problem = Problems.find(failure);
        if (problem == null
                || failure instanceof ProblemException
                || !ProblemHandlers.takesAsProblem(this, failure, accepted)) {
            return super.resolveExceptionMapping(failure, accepted);
        }
        CHOSEN.set(problem);
        return ProblemHandlers.declaredIn(this, accepted);
    }

    /** Supplies the chosen handler's parameter, for which Spring finds no exception among the failure's causes. */
    record ProblemParameter() implements HandlerMethodArgumentResolver {
        @Override
        public boolean supportsParameter(MethodParameter parameter) {
            return parameter.getParameterType() != Object.class
                    && parameter.getParameterType().isAssignableFrom(ProblemException.class);
        }

        @Override
        public Mono<Object> resolveArgument(
                MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
            ProblemException problem = CHOSEN.get();
            CHOSEN.remove();
            return Mono.justOrEmpty(problem);
        }
    }
}
