package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.typer.annotation.DontSave;
import dev.typer.internal.validation.Constraints;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;

/** Warns of Kotlin declarations in a model class that compile, but do not do what they seem to. */
final class KotlinPitfalls {
    /** Ends the name of the empty method that carries the annotations of a property itself. */
    private static final String ANNOTATION_HOLDER = "$annotations";

    private KotlinPitfalls() {}

    static void warnOfAll(Class<?> type, KotlinClass kotlin) {
        for (Method getter : type.getDeclaredMethods()) {
            KotlinProperty property =
                    getter.getParameterCount() == 0 && !getter.isSynthetic() ? kotlin.propertyOf(getter) : null;
            if (property != null) {
                checkTargets(property, getter);
                checkElements(property, getter);
                checkField(property, getter);
            }
        }
    }

    /** The compiler refuses Java's annotations on an abstract property, but not those declared in Kotlin with no target. */
    private static void checkTargets(KotlinProperty property, Method getter) {
        Class<?> type = getter.getDeclaringClass();
        Stream<Class<?>> holders = Stream.concat(
                Stream.of(type),
                Arrays.stream(type.getDeclaredClasses())
                        .filter(nested -> nested.getSimpleName().equals("DefaultImpls")));
        holders.flatMap(holder -> Arrays.stream(holder.getDeclaredMethods()))
                .filter(method -> method.getName().equals(getter.getName() + ANNOTATION_HOLDER))
                .flatMap(method -> Arrays.stream(method.getAnnotations()))
                .map(Annotation::annotationType)
                .filter(mark -> !getter.isAnnotationPresent(mark))
                .filter(mark ->
                        Constraints.isConstraint(mark) || mark.isAnnotationPresent(JacksonAnnotationsInside.class))
                .map(Class::getSimpleName)
                .forEach(mark ->
                        warn(property, getter, "@" + mark + " has no effect on the property; write @get:" + mark));
    }

    private static void checkElements(KotlinProperty property, Method getter) {
        property.elementAnnotations().stream()
                .filter(mark -> Constraints.isConstraint(mark) || mark.getName().equals(Constraints.VALID))
                .filter(mark -> !hasAnnotatedArgument(getter.getAnnotatedReturnType()))
                .forEach(mark -> warn(
                        property,
                        getter,
                        "@" + mark.getSimpleName() + " on a type argument is not checked;"
                                + " compile with -Xemit-jvm-type-annotations"));
    }

    private static boolean hasAnnotatedArgument(AnnotatedType type) {
        return type instanceof AnnotatedParameterizedType generic
                && Arrays.stream(generic.getAnnotatedActualTypeArguments())
                        .anyMatch(argument -> argument.getAnnotations().length > 0 || hasAnnotatedArgument(argument));
    }

    /** A {@code var} with a first value looks like an attribute with a default. */
    private static void checkField(KotlinProperty property, Method getter) {
        if (property.hasField()
                && !property.setter().isEmpty()
                && Modifier.isPublic(getter.getModifiers())
                && !getter.isAnnotationPresent(DontSave.class)
                && !getter.isAnnotationPresent(JsonIgnore.class)) {
            warn(
                    property,
                    getter,
                    "is not abstract, so it is no attribute, and is neither read from JSON nor observed;"
                            + " make it abstract with @get:Default, or mark it @get:DontSave");
        }
    }

    private static void warn(KotlinProperty property, Method getter, String problem) {
        DefinitionWarnings.warn(getter.getDeclaringClass(), "." + property.name(), problem);
    }
}
