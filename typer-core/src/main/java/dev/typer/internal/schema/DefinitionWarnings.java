package dev.typer.internal.schema;

import dev.typer.internal.config.Config;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Logs each warning about a class's declarations once. */
public final class DefinitionWarnings {
    /** By the class that has the declaration, so that its subclasses do not repeat a warning. */
    private static final ClassValue<Set<String>> WARNED = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            return ConcurrentHashMap.newKeySet();
        }
    };

    private DefinitionWarnings() {}

    /** The place follows the class's name, as {@code .getName()} does, and is empty for the class itself. */
    public static void warn(Class<?> type, String place, String problem) {
        if (WARNED.get(type).add(place + problem)) {
            Config.warn(type.getSimpleName() + place + ": " + problem);
        }
    }

    static void warn(Member member, String problem) {
        warn(member.getDeclaringClass(), placeOf(member), problem);
    }

    static String placeOf(Member member) {
        return "." + member.getName() + (member instanceof Method ? "()" : "");
    }
}
