package dev.typer.spring.internal.web.resource;

import dev.typer.spring.ModelController;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/**
 * Finds the annotations of a controller that Spring's proxies would pass over: those on a hook, which the controller
 * calls on itself, and those on the class, which apply only to the methods that it declares. It refuses a controller
 * that would be left open, and warns of the rest.
 */
final class MethodRules {

    private static final Log LOG = LogFactory.getLog(MethodRules.class);

    private static final List<String> ACCESS_RULES = List.of(
            "org.springframework.security.access.prepost.PreAuthorize",
            "org.springframework.security.access.prepost.PostAuthorize",
            "org.springframework.security.access.annotation.Secured",
            "jakarta.annotation.security.RolesAllowed",
            "jakarta.annotation.security.DenyAll");

    private static final List<String> OTHER_ADVICE = List.of(
            "org.springframework.security.access.prepost.PreFilter",
            "org.springframework.security.access.prepost.PostFilter",
            "org.springframework.security.authorization.method.AuthorizeReturnObject",
            "org.springframework.cache.annotation.Cacheable",
            "org.springframework.cache.annotation.CacheEvict",
            "org.springframework.cache.annotation.CachePut",
            "org.springframework.cache.annotation.Caching",
            "io.micrometer.observation.annotation.Observed",
            "io.micrometer.core.annotation.Counted",
            "io.micrometer.core.annotation.Timed");

    /** {@link RouteTransactions} applies these to inherited routes. */
    private static final List<String> TRANSACTIONS =
            List.of("org.springframework.transaction.annotation.Transactional", "jakarta.transaction.Transactional");

    private final Class<?> controller;
    private final List<Method> hooks;

    MethodRules(Class<?> controller) {
        this.controller = ClassUtils.getUserClass(controller);
        hooks = declared(Modifier.PROTECTED).toList();
    }

    private Stream<Method> declared(int access) {
        return Arrays.stream(ModelController.class.getDeclaredMethods())
                .filter(method -> (method.getModifiers() & access) != 0)
                .map(method -> ClassUtils.getMostSpecificMethod(method, controller));
    }

    void refuseIfOpen() {
        for (Method hook : hooks) {
            if (hasAccessRule(hook)) {
                throw new IllegalStateException(controller.getSimpleName() + "." + hook.getName()
                        + " has a security rule, but a hook is not called through Spring's proxy;"
                        + " put the rule on the routes, or have the hook call a bean that has it");
            }
        }
        List<String> open = names(declared(Modifier.PUBLIC)
                .filter(route -> !hasAccessRule(route) && !hasAccessRule(route.getDeclaringClass())));
        if (hasAccessRule(controller) && !open.isEmpty()) {
            throw new IllegalStateException(controller.getSimpleName()
                    + " has a security rule on the class, which Spring Security does not apply to the inherited routes "
                    + open + "; override them, or move the rule to the URL or into authorize()");
        }
    }

    /** @param managesTransactions whether the application has proxies for {@code @Transactional} */
    void warnOfSkipped(boolean managesTransactions) {
        Stream.of(ACCESS_RULES, OTHER_ADVICE).flatMap(List::stream).forEach(this::warnOfInheritedRoutes);
        Stream.of(OTHER_ADVICE, TRANSACTIONS).flatMap(List::stream).forEach(this::warnOfHooks);
        for (String annotation : TRANSACTIONS) {
            if (bearer(controller, annotation) == null) {
                continue;
            }
            if (!managesTransactions) {
                warn(
                        annotation,
                        " does not apply to its inherited routes: that needs a transaction manager, and"
                                + " @EnableTransactionManagement in proxy mode");
            } else if (!RouteMethods.canBeProxied(controller)) {
                warn(
                        annotation,
                        " does not apply to its inherited routes, since the class or one of its routes is final");
            }
        }
    }

    private void warnOfInheritedRoutes(String annotation) {
        Object bearer = bearer(controller, annotation);
        if (bearer != null) {
            List<String> missed = names(RouteMethods.of(controller).stream()
                    .filter(route -> bearer(route, annotation) == null
                            && !bearer.equals(bearer(route.getDeclaringClass(), annotation))));
            if (!missed.isEmpty()) {
                warn(annotation, " does not apply to the inherited routes " + missed + "; override them in that class");
            }
        }
    }

    private void warnOfHooks(String annotation) {
        for (Method hook : hooks) {
            if (bearer(hook, annotation) != null) {
                warn(
                        annotation,
                        "." + hook.getName() + " does nothing, since a hook is not called through Spring's"
                                + " proxy; put it on a route, or on a bean that the hook calls");
            }
        }
    }

    private void warn(String annotation, String rest) {
        LOG.warn("@" + ClassUtils.getShortName(annotation) + " on " + controller.getSimpleName() + rest);
    }

    private static List<String> names(Stream<Method> methods) {
        return methods.map(Method::getName).distinct().sorted().toList();
    }

    private static boolean hasAccessRule(AnnotatedElement element) {
        return ACCESS_RULES.stream().anyMatch(rule -> bearer(element, rule) != null);
    }

    /** The nearest class or method in the element's hierarchy that has the annotation, or null. */
    private static @Nullable Object bearer(AnnotatedElement element, String annotation) {
        MergedAnnotation<?> found = MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY)
                .get(annotation);
        return found.isPresent() ? found.getSource() : null;
    }
}
