package dev.typer.spring;

import dev.typer.Settings;
import dev.typer.Store;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a {@link Store} class a bean. The class is found in the application's packages and in those that
 * {@code typer.packages} lists, or is named by {@code @Import}. A {@code @Bean} method that returns a store does the
 * same.
 *
 * <p>The store gets the application's {@link Settings}, and is disposed when its scope ends. A request or session store
 * is injected as a proxy for the store of the calling thread's request.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface StoreBean {
    /** The bean's name; by default the class's, starting in lower case. */
    String name() default "";

    /** How long one store lives. */
    Scope scope() default Scope.APPLICATION;

    /** The lifetimes of a store, in the order that references are looked up in. */
    enum Scope {
        /** One store for each HTTP request. */
        REQUEST,
        /** One store for each HTTP session. It is serialized with the session as its JSON, secrets included. */
        SESSION,
        /** One store for the application context. */
        APPLICATION
    }
}
