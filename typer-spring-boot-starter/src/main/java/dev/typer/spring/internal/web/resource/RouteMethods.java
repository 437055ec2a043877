package dev.typer.spring.internal.web.resource;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Set;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestMapping;

/** Finds the methods of a controller that answer requests, whether it declares or inherits them. */
final class RouteMethods {

    private RouteMethods() {}

    static Set<Method> of(Class<?> controller) {
        return MethodIntrospector.selectMethods(controller, (ReflectionUtils.MethodFilter) RouteMethods::isRoute);
    }

    static boolean isRoute(Method method) {
        return AnnotatedElementUtils.hasAnnotation(method, RequestMapping.class);
    }

    /** Whether a proxy, which is a subclass, can stand in front of every route. */
    static boolean canBeProxied(Class<?> controller) {
        return !Modifier.isFinal(controller.getModifiers())
                && of(controller).stream().noneMatch(route -> Modifier.isFinal(route.getModifiers()));
    }
}
