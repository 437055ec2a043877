package dev.typer.internal.schema;

import dev.typer.annotation.Id;
import dev.typer.annotation.Version;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Says which property a getter or a setter belongs to. JavaBeans' rule decides, also for Kotlin, since stored records have
 * those names. Kotlin's name is taken where that rule gives none, and for a value class, whose accessors end in a hash.
 */
final class AccessorNames {
    private static final Pattern GETTER = Pattern.compile("(get|is)(\\P{Ll}.*)");

    /** By the accessor's JVM name, which an override in Java has too. */
    private final Map<String, String> kotlinNames = new HashMap<>();

    /** Learns the names in a class, unless one above it has settled them. */
    void learn(Class<?> type, KotlinClass kotlin) {
        for (Method getter : type.getDeclaredMethods()) {
            KotlinProperty property = getter.getParameterCount() == 0 ? kotlin.propertyOf(getter) : null;
            String name = property == null || getter.isSynthetic() ? null : choose(getter, property);
            if (property != null && name != null) {
                kotlinNames.putIfAbsent(property.getter(), name);
                kotlinNames.putIfAbsent(property.setter(), kotlinNames.getOrDefault(property.getter(), name));
            }
        }
    }

    private static @Nullable String choose(Method getter, KotlinProperty property) {
        String beanName = beanName(getter);
        if (beanName == null) {
            return Modifier.isAbstract(getter.getModifiers()) ? property.name() : null;
        } else if (property.valueClass() == null) {
            return beanName;
        }
        // An endpoint knows the id and the version by their key alone.
        boolean isKeyFixed = property.setter().isEmpty()
                && (getter.isAnnotationPresent(Id.class) || getter.isAnnotationPresent(Version.class));
        boolean isTaken = Arrays.stream(getter.getDeclaringClass().getDeclaredMethods())
                .anyMatch(other -> property.name().equals(beanName(other)));
        return isKeyFixed || isTaken ? beanName : property.name();
    }

    /** Null if the method is no getter. */
    @Nullable
    String ofGetter(Method method) {
        return method.getParameterCount() > 0 ? null : kotlinNames.getOrDefault(method.getName(), beanName(method));
    }

    /** Null if the method is no setter. */
    @Nullable
    String ofSetter(Method method) {
        String name = method.getName();
        return method.getParameterCount() == 1 && name.matches("set.+")
                ? kotlinNames.getOrDefault(name, decapitalize(name.substring(3)))
                : null;
    }

    /** The name by JavaBeans' rule, or null if the method is no getter by that rule. */
    static @Nullable String beanName(Method method) {
        Matcher getter = GETTER.matcher(method.getName());
        Class<?> result = method.getReturnType();
        if (!getter.matches() || method.getParameterCount() > 0 || result == void.class) {
            return null;
        }
        boolean flag = result == boolean.class || result == Boolean.class;
        return flag || getter.group(1).equals("get") ? decapitalize(getter.group(2)) : null;
    }

    private static String decapitalize(String name) {
        boolean acronym = name.length() > 1 && Character.isUpperCase(name.charAt(1));
        return acronym ? name : Character.toLowerCase(name.charAt(0)) + name.substring(1);
    }
}
