package dev.typer.spring.internal.web.problem;

import dev.typer.spring.ProblemException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.web.method.annotation.ExceptionHandlerMappingInfo;
import org.springframework.web.method.annotation.ExceptionHandlerMethodResolver;

/**
 * Decides whether a class's handler for {@link ProblemException} takes a failure that was thrown as another type. Making
 * the problem the failure's cause would not do: any catch-all would win over it, and it would change the choice among the
 * handlers for other types.
 */
public final class ProblemHandlers {
    private ProblemHandlers() {}

    /** The handler that names {@link ProblemException}, or null. */
    public static @Nullable ExceptionHandlerMappingInfo declaredIn(
            ExceptionHandlerMethodResolver handlers, MediaType accepted) {
        ExceptionHandlerMappingInfo found =
                handlers.resolveExceptionMappingByExceptionType(ProblemException.class, accepted);
        return found != null && found.getExceptionTypes().contains(ProblemException.class) ? found : null;
    }

    /** Whether there is such a handler, and no other that the application wrote for the failure's own type. */
    public static boolean takesAsProblem(
            ExceptionHandlerMethodResolver handlers, Throwable failure, MediaType accepted) {
        ExceptionHandlerMappingInfo usual =
                handlers.resolveExceptionMappingByExceptionType(failure.getClass(), accepted);
        return declaredIn(handlers, accepted) != null && (usual == null || isFallback(usual, failure));
    }

    private static boolean isFallback(ExceptionHandlerMappingInfo handler, Throwable failure) {
        return handler.getHandlerMethod().getDeclaringClass().getName().startsWith("org.springframework.")
                || handler.getExceptionTypes().stream()
                        .filter(type -> type.isInstance(failure))
                        .allMatch(type -> type.isAssignableFrom(ProblemException.class));
    }
}
