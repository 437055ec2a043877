package dev.typer.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * An {@link java.time.Instant} that each write of the record sets to the present time: through a repository, a model
 * controller, {@code save()} or a proxy. Clients cannot set it, as with {@link ReadOnly}, and a value that code assigns is
 * replaced by the next write. Like {@link Version}, it is set on the model that is written, not on the models nested in it.
 *
 * @since 0.2.0
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface UpdatedAt {}
