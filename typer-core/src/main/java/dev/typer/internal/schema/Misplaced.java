package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.annotation.Define;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Secret;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** Finds annotations that stand where they do nothing. A {@code @Secret} on a setter would hide no secret. */
final class Misplaced {
    private static final Set<Class<?>> OF_JACKSON = Set.of(JsonProperty.class, JsonAlias.class, JsonIgnore.class);
    private static final Set<Class<?>> OF_COMPUTED = Set.of(Secret.class, DontSave.class);

    private Misplaced() {}

    /** The names of the idle annotations on a method that is not an attribute's getter. */
    static List<String> on(Method method, boolean isGetter) {
        boolean isSetter = Modifier.isAbstract(method.getModifiers()) && method.getParameterCount() == 1;
        return Arrays.stream(method.getAnnotations())
                .<Class<?>>map(Annotation::annotationType)
                .filter(mark -> mark.getPackageName().equals(Define.class.getPackageName())
                        ? mark != Define.class && !(isGetter && OF_COMPUTED.contains(mark))
                        : isSetter && OF_JACKSON.contains(mark))
                .map(mark -> "@" + mark.getSimpleName())
                .toList();
    }
}
