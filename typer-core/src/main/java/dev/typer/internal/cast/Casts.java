package dev.typer.internal.cast;

import dev.typer.internal.text.Trees;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Finds the cast of a type. */
public final class Casts {
    private static final Map<Class<?>, Cast> BASIC = basic();

    private static final ClassValue<Optional<Cast>> ENUMS = new ClassValue<>() {
        @Override
        protected Optional<Cast> computeValue(Class<?> type) {
            return Optional.ofNullable(EnumCast.of(type));
        }
    };

    private Casts() {}

    private static Map<Class<?>, Cast> basic() {
        Map<Class<?>, Cast> casts = new HashMap<>();
        casts.put(String.class, new StringCast());
        both(casts, boolean.class, Boolean.class, new BooleanCast());
        both(casts, int.class, Integer.class, new WholeCast(int.class, Integer.MAX_VALUE));
        both(casts, long.class, Long.class, new WholeCast(long.class, Long.MAX_VALUE));
        both(casts, short.class, Short.class, new WholeCast(short.class, Short.MAX_VALUE));
        both(casts, byte.class, Byte.class, new WholeCast(byte.class, Byte.MAX_VALUE));
        both(casts, double.class, Double.class, new FloatingCast(false));
        both(casts, float.class, Float.class, new FloatingCast(true));
        both(casts, char.class, Character.class, TextCast.character());
        casts.put(BigInteger.class, new BigNumberCast(true));
        casts.put(BigDecimal.class, new BigNumberCast(false));
        casts.put(Instant.class, new InstantCast());
        return Map.copyOf(casts);
    }

    private static void both(Map<Class<?>, Cast> casts, Class<?> primitive, Class<?> boxed, Cast cast) {
        casts.put(primitive, cast);
        casts.put(boxed, cast);
    }

    /** The cast of a type that is one JSON scalar, or null if Typer has none. */
    public static @Nullable Cast scalar(Class<?> type) {
        Cast basic = BASIC.get(type);
        return basic != null ? basic : type.isEnum() ? ENUMS.get(type).orElse(null) : TextCast.of(type);
    }

    /** The cast of any type that is not a model or a collection of models. */
    public static Cast of(JavaType type, boolean nullableElements) {
        Class<?> raw = type.getRawClass();
        Cast scalar = scalar(raw);
        if (scalar != null) {
            return scalar;
        } else if (raw == Object.class) {
            return new UntypedCast();
        } else if (JsonNode.class.isAssignableFrom(raw)) {
            return new JsonNodeCast(raw);
        } else if (raw == List.class || raw == Set.class || raw == Collection.class) {
            Cast element = of(type.getContentType(), nullableElements);
            return new SequenceCast(element, raw == Set.class, nullableElements || isUntyped(element));
        } else if (raw == Map.class) {
            Cast element = of(type.getContentType(), nullableElements);
            Cast key = scalar(
                    type.getKeyType().isJavaLangObject()
                            ? String.class
                            : type.getKeyType().getRawClass());
            if (key != null) {
                return new MapCast(key, element, nullableElements || isUntyped(element));
            }
        } else if (raw.isAnnotationPresent(FunctionalInterface.class)) {
            return new FunctionCast(raw);
        }
        return new BoundCast(type);
    }

    /** Whether Jackson reads and writes the type. */
    public static boolean isBound(JavaType type) {
        return of(type, false) instanceof BoundCast;
    }

    public static boolean isUntyped(Cast cast) {
        return cast instanceof UntypedCast || (cast instanceof JsonNodeCast json && json.fits(Trees.NODES.nullNode()));
    }
}
