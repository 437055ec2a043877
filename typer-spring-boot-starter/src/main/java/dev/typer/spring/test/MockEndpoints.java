package dev.typer.spring.test;

import dev.typer.endpoints.MemoryEndpoint;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Replaces every endpoint of a Spring test's context with a {@link MemoryEndpoint}. The real ones are never opened.
 *
 * <p>Inject a mock by its endpoint's name, as in {@code @Autowired MemoryEndpoint users}. Before each test, and before
 * its {@code @BeforeEach} methods, the mocks return to their seeds and forget their calls, and the application's stores
 * return to their state after start-up. Tests that share a context must therefore not run in parallel.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface MockEndpoints {
    /**
     * Resources that each hold a JSON array of records. A file seeds the endpoint that it is named after, as with
     * {@code "seeds/users.json"} or the pattern {@code "seeds/*.json"}; {@code "users=two-admins.json"} names the
     * endpoint. A location with no prefix is on the class path. Of two seeds for one endpoint, the later wins.
     */
    String[] seeds() default {};
}
