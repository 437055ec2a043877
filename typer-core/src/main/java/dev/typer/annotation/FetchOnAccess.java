package dev.typer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Fetches a nested model or collection when its getter is first called: once, however many threads ask. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface FetchOnAccess {
    /** Whether a collection then follows its endpoint's live updates. */
    boolean live() default false;
}
