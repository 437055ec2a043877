package dev.typer.spring.internal.web.body;

import com.fasterxml.jackson.annotation.JsonView;
import dev.typer.Options;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerMapping;

/** Finds the {@code @JsonView} of a handler, for the bodies and replies that Spring's own converter does not handle. */
public final class JsonViews {
    private JsonViews() {}

    /** The view of the reply to a request, or null. */
    public static @Nullable Class<?> ofReply(HttpServletRequest request) {
        return request.getAttribute(HandlerMapping.BEST_MATCHING_HANDLER_ATTRIBUTE) instanceof HandlerMethod handler
                ? of(handler.getMethodAnnotation(JsonView.class))
                : null;
    }

    /** The view that a parameter is read in, or null. */
    public static @Nullable Class<?> ofBody(MethodParameter parameter) {
        return of(parameter.getParameterAnnotation(JsonView.class));
    }

    static Options apply(@Nullable Class<?> view, Options options) {
        return view == null ? options : options.withView(view);
    }

    private static @Nullable Class<?> of(@Nullable JsonView mark) {
        if (mark != null && mark.value().length != 1) {
            throw new IllegalArgumentException("The @JsonView of a handler must name exactly one view");
        }
        return mark == null ? null : mark.value()[0];
    }
}
