package dev.typer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A reference to a model of another collection: written as its id, resolved on access, not owned or observed. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface MemberOf {
    /**
     * The path to the collection that holds the target: {@code tasks}, {@code owner.roles} or {@code store.roles}. With no path,
     * the reference points at the records of the target type's {@link Endpoint}. Its first access then blocks while it loads the
     * targets for all the models of the same result, and throws an {@link dev.typer.io.EndpointException} if that fails.
     */
    String value() default "";

    /**
     * What deleting a target's record does to this reference. The target type must have an {@link Endpoint}.
     *
     * @since 0.2.0
     */
    OnDelete onDelete() default OnDelete.NONE;
}
