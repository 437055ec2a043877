package dev.typer.spring.internal.web.resource;

import dev.typer.spring.ModelController;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Refuses a controller with a Spring Security rule that would never be applied, and so would leave it open. */
final class MethodRules {

    private static final List<String> RULES = List.of(
            "org.springframework.security.access.prepost.PreAuthorize",
            "org.springframework.security.access.prepost.PostAuthorize",
            "org.springframework.security.access.annotation.Secured",
            "jakarta.annotation.security.RolesAllowed",
            "jakarta.annotation.security.DenyAll");

    private MethodRules() {}

    static void verify(Class<?> controller) {
        Set<String> open = new TreeSet<>();
        for (Method base : ModelController.class.getDeclaredMethods()) {
            Method method = ClassUtils.getMostSpecificMethod(base, controller);
            if (Modifier.isProtected(base.getModifiers()) && hasRule(method)) {
                throw new IllegalStateException(controller.getSimpleName() + "." + method.getName()
                        + " has a security rule, but a hook is not called through Spring's proxy;"
                        + " put the rule on the routes, or have the hook call a bean that has it");
            } else if (Modifier.isPublic(base.getModifiers())
                    && !hasRule(method)
                    && !hasRule(method.getDeclaringClass())) {
                open.add(method.getName());
            }
        }
        if (hasRule(controller) && !open.isEmpty()) {
            throw new IllegalStateException(controller.getSimpleName()
                    + " has a security rule on the class, which Spring Security does not apply to the inherited routes "
                    + open + "; override them, or move the rule to the URL or into authorize()");
        }
    }

    private static boolean hasRule(AnnotatedElement element) {
        MergedAnnotations annotations =
                MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
        return RULES.stream().anyMatch(annotations::isPresent);
    }
}
