package dev.typer.internal.cast;

import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds and makes the JDK's containers by reflection, since there are many, and the sequenced ones need Java 21. */
final class JdkTypes {
    static final @Nullable Class<?> SEQUENCED_SET = ifPresent("java.util.SequencedSet");
    static final @Nullable Class<?> SEQUENCED_MAP = ifPresent("java.util.SequencedMap");

    private JdkTypes() {}

    private static @Nullable Class<?> ifPresent(String name) {
        try {
            return Class.forName(name);
        } catch (ClassNotFoundException olderJava) {
            return null;
        }
    }

    static boolean isOfJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader == ClassLoader.getPlatformClassLoader();
    }

    /** Whether a class is in one of the two packages that hold the JDK's collections. */
    static boolean isUtility(Class<?> type) {
        String name = type.getPackageName();
        return !type.isArray() && (name.equals("java.util") || name.equals("java.util.concurrent"));
    }

    static boolean isInstantiable(Class<?> type) {
        return Modifier.isPublic(type.getModifiers())
                && !Modifier.isAbstract(type.getModifiers())
                && Arrays.stream(type.getConstructors()).anyMatch(constructor -> constructor.getParameterCount() == 0);
    }

    /** The type itself if it can be made, else the first candidate that is one; null if there is none. */
    static @Nullable Class<?> implementation(Class<?> type, List<Class<?>> candidates) {
        return isInstantiable(type)
                ? type
                : candidates.stream().filter(type::isAssignableFrom).findFirst().orElse(null);
    }

    /** A {@code LinkedHashMap} given for a {@code HashMap} keeps its class, and so its order. */
    static Class<?> classToCopyAs(@Nullable Object original, Class<?> usual) {
        Class<?> own = original == null ? usual : original.getClass();
        return own != usual && isUtility(own) && isInstantiable(own) ? own : usual;
    }

    static Object instantiate(Class<?> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Could not make a " + type.getName(), e);
        }
    }

    /** Calls {@code Collections.unmodifiableSequencedSet} or its like. */
    static Object unmodifiable(Class<?> type, Object container) {
        try {
            return Collections.class
                    .getMethod("unmodifiable" + type.getSimpleName(), type)
                    .invoke(null, container);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Could not make an unmodifiable " + type.getName(), e);
        }
    }
}
