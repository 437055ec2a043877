package dev.typer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes filters and sorts by this attribute fast. It changes no result. It goes on a value, a reference or a list of
 * either, also in a nested model.
 *
 * <p>On PostgreSQL the endpoint makes a real index at start-up, without blocking writes; if it may not, it logs the SQL.
 * The memory and file endpoints keep their indexes in the heap.
 *
 * @since 0.2.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Indexed {}
