package dev.typer.internal.cast;

import dev.typer.EventSource;
import dev.typer.MalformedJsonException;
import dev.typer.ValidationError;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Bounds;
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

/** A record or another class that Jackson binds. An instance is held as it is, unless a subclass knows how to copy it. */
class BoundCast implements Cast {
    final JavaType type;
    private final @Nullable Constructor<?> constructor;
    private final BoundTimes times;
    private final KotlinBinding kotlin;

    BoundCast(JavaType type) {
        this.type = type;
        this.times = new BoundTimes(type);
        this.kotlin = new KotlinBinding(type);
        this.constructor = Arrays.stream(type.getRawClass().getDeclaredConstructors())
                .filter(candidate -> candidate.getParameterCount() == 0 && type.isConcrete() && !type.isEnumType())
                .filter(candidate -> !Modifier.isPrivate(candidate.getModifiers()) && candidate.trySetAccessible())
                .findFirst()
                .orElse(null);
    }

    @Override
    public final Object read(Source in, @Nullable Object current) {
        JsonNode json = in.json();
        times.check(in, json);
        kotlin.check(in.config);
        Object value = convert(in, json);
        if (value == BLANK || value == REJECTED) {
            return value;
        } else if (spellsHugeNumber(json, in.config) && !isReadable(value, in.config)) {
            return in.reject("holds a number that " + Bounds.beyond(in.config.limits));
        }
        // Such a class need not have an equals method.
        return current != null && textOf(current, in.config).equals(textOf(value, in.config)) ? current : value;
    }

    /** The value to store for JSON that is already consumed, {@link #BLANK} or {@link #REJECTED}. */
    Object convert(Source in, JsonNode json) {
        try {
            return stored(bind(in, json));
        } catch (JacksonException refusal) {
            return in.reject(placeOf(refusal), reason(refusal, in.secret));
        }
    }

    /** Jackson fills a value with modifiable lists and maps. */
    final Object stored(@Nullable Object bound) {
        return bound == null ? BLANK : adopt(bound);
    }

    /** What only lenient binding accepts, such as an unknown key, is a warning. */
    private @Nullable Object bind(Source in, JsonNode json) {
        try {
            return in.config.binder.read(json, type, true);
        } catch (JacksonException refusal) {
            boolean unknown = refusal instanceof UnrecognizedPropertyException;
            Object value = in.config.binder.read(json, type, false);
            in.fault(
                    placeOf(refusal),
                    unknown ? ValidationError.UNKNOWN : ValidationError.TYPE,
                    reason(refusal, in.secret));
            return value;
        }
    }

    /** Jackson turns text into a number of any size. Such text may also be meant as text, as a hash is. */
    private static boolean spellsHugeNumber(JsonNode json, Config config) {
        for (JsonNode child : json) {
            if (spellsHugeNumber(child, config)) {
                return true;
            }
        }
        return json.isString() && Numbers.isBeyond(json.asString().trim(), config.limits);
    }

    private boolean isReadable(Object value, Config config) {
        try {
            treeOf(value, config);
            return true;
        } catch (MalformedJsonException e) {
            return false;
        }
    }

    private static String placeOf(JacksonException refusal) {
        String below = "";
        for (JacksonException.Reference step : refusal.getPath()) {
            String name = step.getPropertyName();
            if (name != null || step.getIndex() >= 0) {
                below = Pointers.child(below, name == null ? String.valueOf(step.getIndex()) : name);
            }
        }
        return below;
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

    private String textOf(Object value, Config config) {
        return Sink.text(config, json -> write(value, new Sink(json, config)));
    }

    final JsonNode treeOf(Object value, Config config) {
        return Sink.tree(config, out -> write(value, out));
    }

    @Override
    public void write(Object value, Sink out) {
        kotlin.check(out.config);
        out.binder().write(value, type.hasGenericTypes() || type.isContainerType() ? type : null, out.json);
    }

    @Override
    public @Nullable Object initial() {
        try {
            return constructor == null ? null : constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Could not make a default " + type.getRawClass().getName(), e);
        }
    }

    final boolean hasConstructor() {
        return constructor != null;
    }

    @Override
    public boolean holdsObjects() {
        return true;
    }

    @Override
    public Object copy(Object value, Config config) {
        if (type.isRecordType()
                || value instanceof Enum<?>
                || value instanceof EventSource
                || Casts.scalar(type.getRawClass()) != null) {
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
