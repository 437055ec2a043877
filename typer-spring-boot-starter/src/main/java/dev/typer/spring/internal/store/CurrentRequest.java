package dev.typer.spring.internal.store;

import org.jspecify.annotations.Nullable;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

/** The request that a thread serves. It is loaded only in a web application. */
record CurrentRequest(RequestAttributes attributes) {
    static @Nullable CurrentRequest find() {
        RequestAttributes attributes = RequestContextHolder.getRequestAttributes();
        return attributes == null ? null : new CurrentRequest(attributes);
    }

    boolean isCurrent() {
        return attributes.equals(RequestContextHolder.getRequestAttributes());
    }

    boolean hasSession() {
        return !(attributes instanceof ServletRequestAttributes servlet)
                || servlet.getRequest().getSession(false) != null;
    }
}
