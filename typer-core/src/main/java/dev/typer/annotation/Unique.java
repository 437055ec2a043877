package dev.typer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * No two records of the endpoint may have the same value here. Null and empty text are exempt. The attribute is also {@link
 * Indexed}. For several attributes together, see {@link dev.typer.Definition#unique(String...)}.
 *
 * <p>A write that would repeat a value fails with a {@link dev.typer.ValidationException} that has the code {@code unique} at
 * this attribute, and writes nothing. That holds under races, also between the nodes on one PostgreSQL. Only the memory, file
 * and PostgreSQL endpoints can keep it; any other is refused with a {@link dev.typer.DefinitionException}.
 *
 * @since 0.2.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Unique {
    /** Whether texts that differ only in case count as the same, as in {@link String#equalsIgnoreCase}. */
    boolean ignoreCase() default false;
}
