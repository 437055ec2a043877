package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonGetter;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import dev.typer.Model;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Secret;
import dev.typer.internal.config.Config;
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
 * @param form what the getter's annotations make of its value, if anything
 */
public record Computed(
        String name,
        Method getter,
        @Nullable String jsonName,
        boolean always,
        boolean hidden,
        boolean secret,
        List<Class<?>> views,
        JsonInclude.Include inclusion,
        @Nullable JacksonForm form) {
    /** An override keeps the annotations of the getters that it overrides. */
    static Computed of(String name, List<Method> declarations, ModelClass declared) {
        Method last = declarations.get(declarations.size() - 1);
        JsonProperty property = declared.jackson.take(declarations, JsonProperty.class);
        JsonGetter getter = declared.jackson.take(declarations, JsonGetter.class);
        JsonIgnore ignore = declared.jackson.take(declarations, JsonIgnore.class);
        declared.jackson.take(declarations, JsonPropertyDescription.class);
        String given = property != null && !property.value().isEmpty()
                ? property.value()
                : getter == null ? "" : getter.value();
        return new Computed(
                name,
                last,
                given.isEmpty() ? null : given,
                property != null || getter != null,
                (ignore != null && ignore.value()) || isMarked(declarations, DontSave.class),
                isMarked(declarations, Secret.class)
                        || (property != null && property.access() == JsonProperty.Access.WRITE_ONLY),
                JacksonSpecs.viewsOf(declarations, declared),
                JacksonSpecs.inclusionOf(declarations, declared),
                JacksonForm.of(declared.resolve(last, last.getGenericReturnType()), declarations, declared));
    }

    private static boolean isMarked(List<Method> declarations, Class<? extends Annotation> mark) {
        return declarations.stream().anyMatch(getter -> getter.isAnnotationPresent(mark));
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

    /** Whether JSON of that mode may have the property, leaving any view aside. */
    public boolean isWritten(Mode mode) {
        return (always || mode.computed) && !hidden && !(secret && mode.client);
    }

    public boolean isWritten(Mode mode, Config config) {
        return isWritten(mode) && mode.shows(views, config);
    }

    /** What to write for a value. */
    public @Nullable Object shape(@Nullable Object value, Config config) {
        return value == null || form == null ? value : form.write(value, config);
    }
}
