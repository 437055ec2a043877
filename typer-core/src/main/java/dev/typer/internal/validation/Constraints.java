package dev.typer.internal.validation;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.Store;
import dev.typer.internal.config.Config;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Jakarta constraints, seen without loading Jakarta Validation, which is optional. */
public interface Constraints {
    String VALID = "jakarta.validation.Valid";

    /** A model's own violations. Those of nested models are left to their own check. */
    List<Fault> check(Model model);

    default boolean hasProvider() {
        return true;
    }

    static Constraints of(Config config) {
        return config.constraints == null ? JakartaConstraints.onClassPath() : config.constraints;
    }

    /** The constraints on a class, its supertypes and their getters, and each {@code @Valid} on a plain value. */
    static List<Annotation> declaredBy(@Nullable Class<?> type) {
        if (type == null || type.isAssignableFrom(Store.class)) {
            return List.of();
        }
        List<Annotation> found = new ArrayList<>(declaredBy(type.getSuperclass()));
        Arrays.stream(type.getInterfaces()).forEach(face -> found.addAll(declaredBy(face)));
        collect(type.getDeclaredAnnotations(), false, found);
        for (Method method : type.getDeclaredMethods()) {
            if (method.getParameterCount() == 0) {
                boolean value = !Node.class.isAssignableFrom(method.getReturnType());
                collect(method.getDeclaredAnnotations(), value, found);
                collect(method.getAnnotatedReturnType(), value, found);
            }
        }
        return found;
    }

    private static void collect(AnnotatedType type, boolean cascades, List<Annotation> found) {
        if (type instanceof AnnotatedParameterizedType generic) {
            for (AnnotatedType argument : generic.getAnnotatedActualTypeArguments()) {
                collect(argument.getAnnotations(), cascades, found);
                collect(argument, cascades, found);
            }
        }
    }

    private static void collect(Annotation[] marks, boolean cascades, List<Annotation> found) {
        for (Annotation mark : marks) {
            Class<?> type = mark.annotationType();
            if (isConstraint(type) || (cascades && type.getName().equals(VALID))) {
                found.add(mark);
            }
        }
    }

    /** Whether an annotation is a constraint, or a list of repeated ones. */
    static boolean isConstraint(Class<?> type) {
        Class<?> repeated = type.getSimpleName().equals("List") ? type.getEnclosingClass() : null;
        return Arrays.stream((repeated == null ? type : repeated).getAnnotations())
                .anyMatch(meta -> meta.annotationType().getName().equals("jakarta.validation.Constraint"));
    }

    /** False for a constraint that reads the clock, and for one of the user's, which may read anything. */
    static boolean dependsOnValueAlone(Annotation constraint) {
        String name = constraint.annotationType().getName();
        boolean known =
                name.startsWith("jakarta.validation.constraints.") || name.startsWith("org.hibernate.validator.");
        return known && Stream.of("Past", "Future", "Assert").noneMatch(name::contains);
    }
}
