package dev.typer.internal.schema;

import dev.typer.internal.validation.Constraints;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;

/** Warns of Jakarta constraints in a model class that stand where no validator looks. */
final class IdleConstraints {
    private IdleConstraints() {}

    static void warnOfAll(Class<?> type) {
        for (Method method : type.getDeclaredMethods()) {
            if (method.isSynthetic()) {
                continue;
            }
            if (method.getParameterCount() == 1 && Modifier.isAbstract(method.getModifiers())) {
                constraintsIn(Stream.concat(
                                Arrays.stream(method.getAnnotations()),
                                Arrays.stream(method.getParameterAnnotations()[0])))
                        .forEach(mark -> DefinitionWarnings.warn(
                                method, mark + " is not checked on a setter; put it on the getter"));
            } else if (method.getParameterCount() == 0
                    && method.getName().startsWith("is")
                    && method.getReturnType() != boolean.class) {
                constraintsIn(Arrays.stream(method.getAnnotations()))
                        .forEach(
                                mark -> DefinitionWarnings.warn(
                                        method,
                                        mark
                                                + " is not checked, since Jakarta Validation takes isX() for a getter only if it"
                                                + " returns a primitive boolean; use @Required, or check(...) in a @Define method"));
            }
        }
    }

    private static Stream<String> constraintsIn(Stream<Annotation> marks) {
        return marks.map(Annotation::annotationType)
                .filter(Constraints::isConstraint)
                .map(mark -> "@" + mark.getSimpleName());
    }
}
