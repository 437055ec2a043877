package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.internal.web.body.BodyReading;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/**
 * What a handler asks of its body.
 *
 * @param type that of the whole body, or of each item of a {@code Flux}
 */
record BodyRules(JavaType type, @Nullable Class<?> view, boolean strict, boolean required, Verdict verdict) {

    /** Validates a body that has been read, and throws if the handler is not to get it. */
    interface Verdict {
        /** {@code sample} is a value of the rules' type: the body, or the first item of an array for a {@code Flux}. */
        void pass(BodyReading reading, Object body, Object sample);
    }
}
