package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Model;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Secret;
import dev.typer.internal.config.Mode;
import dev.typer.internal.event.Failures;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A concrete public getter.
 *
 * @param jsonName the name that {@code @JsonProperty} gives it, if any
 * @param always whether it is written without being asked for
 */
public record Computed(
        String name, Method getter, @Nullable String jsonName, boolean always, boolean hidden, boolean secret) {
    /** An override keeps the annotations of the getters that it overrides. */
    static Computed of(String name, List<Method> declarations) {
        JsonProperty property = latest(declarations, JsonProperty.class);
        JsonIgnore ignore = latest(declarations, JsonIgnore.class);
        return new Computed(
                name,
                declarations.get(declarations.size() - 1),
                property == null || property.value().isEmpty() ? null : property.value(),
                property != null,
                (ignore != null && ignore.value()) || latest(declarations, DontSave.class) != null,
                latest(declarations, Secret.class) != null);
    }

    private static <A extends Annotation> @Nullable A latest(List<Method> declarations, Class<A> mark) {
        A found = null;
        for (Method getter : declarations) {
            found = getter.isAnnotationPresent(mark) ? getter.getAnnotation(mark) : found;
        }
        return found;
    }

    public @Nullable Object get(Model model) {
        try {
            return getter.invoke(model);
        } catch (InvocationTargetException e) {
            throw Failures.rethrow(e.getTargetException());
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    public boolean isWritten(Mode mode) {
        return (always || mode.computed) && !hidden && !(secret && mode.client);
    }
}
