package dev.typer.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Relaxes how request bodies are read into models. It goes on a parameter, a handler method or a controller, and the
 * nearest one wins over the property {@code typer.web.lenient}.
 *
 * <p>Unknown keys and warnings then pass. Read-only attributes stay out of reach. A body parameter is validated only
 * if it is also marked {@code @Valid}; a {@link ModelPatch} and a {@link ModelController} always validate.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.PARAMETER, ElementType.METHOD, ElementType.TYPE})
public @interface Lenient {

    /** False reads strictly, where the enclosing element or the application is lenient. */
    boolean value() default true;
}
