package dev.typer.internal.cast;

import dev.typer.EventSource;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.exc.UnrecognizedPropertyException;

/** A record or another class that Jackson binds. Typer does not see edits inside it. */
final class BoundCast implements Cast {
    private final JavaType type;
    private final @Nullable Constructor<?> constructor;

    BoundCast(JavaType type) {
        this.type = type;
        this.constructor = Arrays.stream(type.getRawClass().getDeclaredConstructors())
                .filter(candidate -> candidate.getParameterCount() == 0 && type.isConcrete() && !type.isEnumType())
                .filter(candidate -> !Modifier.isPrivate(candidate.getModifiers()) && candidate.trySetAccessible())
                .findFirst()
                .orElse(null);
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        JsonNode json = in.tree();
        try {
            Object value = in.config.binder.read(json, type, in.mode.strict);
            if (value == null) {
                return BLANK;
            }
            // Such a class need not have an equals method.
            return current != null && treeOf(current, in.config).equals(treeOf(value, in.config)) ? current : value;
        } catch (JacksonException refusal) {
            String below = "";
            for (JacksonException.Reference step : refusal.getPath()) {
                String name = step.getPropertyName();
                below = Pointers.child(below, name == null ? String.valueOf(step.getIndex()) : name);
            }
            return in.reject(below, reason(refusal, in.secret));
        }
    }

    /** Jackson's own messages name classes and settings, which are no business of a client. */
    private String reason(JacksonException refusal, boolean secret) {
        if (refusal instanceof UnrecognizedPropertyException) {
            return "unknown key";
        }
        String reason = "does not fit " + type.getRawClass().getSimpleName();
        return !secret && refusal.getCause() instanceof IllegalArgumentException own && own.getMessage() != null
                ? reason + ": " + Texts.printable(own.getMessage())
                : reason;
    }

    private JsonNode treeOf(Object value, Config config) {
        return Sink.tree(config, out -> write(value, out));
    }

    @Override
    public void write(Object value, Sink out) {
        out.config.binder.write(value, type.hasGenericTypes() || type.isContainerType() ? type : null, out.json);
    }

    @Override
    public @Nullable Object initial() {
        if (type.isArrayType()) {
            return java.lang.reflect.Array.newInstance(type.getRawClass().getComponentType(), 0);
        }
        try {
            return constructor == null ? null : constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Could not make a default " + type.getRawClass().getName(), e);
        }
    }

    @Override
    public Object copy(Object value, Config config) {
        if (type.isRecordType() || type.isEnumType() || value instanceof EventSource) {
            return value;
        }
        try {
            return Objects.requireNonNullElse(config.binder.read(treeOf(value, config), type, false), value);
        } catch (JacksonException e) {
            // What Jackson cannot rebuild can only be shared.
            return value;
        }
    }

    @Override
    public boolean fits(Object value) {
        return type.getRawClass().isInstance(value);
    }
}
