package dev.typer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a static method that takes a {@link dev.typer.Definition}, for whatever annotations cannot say. It runs on the
 * class's first use, after those of its superclasses, and again for each subclass. In Kotlin, mark a function of
 * the companion object; it needs no {@code @JvmStatic}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Define {}
