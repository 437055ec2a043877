package dev.typer.internal.schema;

import dev.typer.internal.cast.ValueClass;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What Kotlin's source says about a property and its JVM methods do not.
 *
 * @param getter the JVM name of the getter, such as {@code getNote$app} for an internal {@code note}
 * @param setter the JVM name of the setter; empty for a {@code val}
 * @param hasField whether the class itself keeps the value
 * @param nonNull whether the type is a class with no question mark
 * @param nullableElements whether a type argument has a question mark, at any depth
 * @param valueClass the type, if it is a value class; the JVM methods may take its content instead
 * @param elementAnnotations the annotations on type arguments, which by default are not in the JVM signature
 */
record KotlinProperty(
        String name,
        String getter,
        String setter,
        boolean hasField,
        boolean nonNull,
        boolean nullableElements,
        @Nullable ValueClass valueClass,
        List<Class<?>> elementAnnotations) {}
