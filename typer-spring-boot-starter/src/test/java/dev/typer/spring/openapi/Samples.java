package dev.typer.spring.openapi;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The JSON to try for one attribute of {@link Specimen}, written with single quotes. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@interface Samples {
    /** Values that the server takes. The schemas must take them too, and every reply that follows. */
    String[] value();

    /** Values that the schema must refuse, which shows that it says something. */
    String[] refused();
}
