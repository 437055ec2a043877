package dev.typer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** References to models of another collection: written as their ids, resolved on access, not owned or observed. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface SubsetOf {
    /** The path to the master collection: {@code tasks}, {@code owner.roles} or {@code store.roles}. */
    String value();
}
