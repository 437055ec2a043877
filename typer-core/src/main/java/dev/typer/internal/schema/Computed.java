package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.typer.Model;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Secret;
import dev.typer.internal.config.Mode;
import dev.typer.internal.event.Failures;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** A concrete public getter. */
public record Computed(String name, Method getter) {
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
        boolean hidden = getter.isAnnotationPresent(JsonIgnore.class)
                || getter.isAnnotationPresent(DontSave.class)
                || (mode.client && getter.isAnnotationPresent(Secret.class));
        return !hidden && (mode.computed || getter.isAnnotationPresent(JsonProperty.class));
    }

    @Nullable
    String jsonName() {
        JsonProperty property = getter.getAnnotation(JsonProperty.class);
        return property == null || property.value().isEmpty() ? null : property.value();
    }
}
