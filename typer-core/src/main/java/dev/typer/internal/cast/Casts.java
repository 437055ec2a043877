package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import dev.typer.internal.text.Trees;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Finds the cast of a type. */
public final class Casts {
    private static final Map<Class<?>, Cast> BASIC = basic();
    private static final Set<Class<?>> OWN = Set.of(Object.class, List.class, Set.class, Collection.class);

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
        if (type.isEnum()) {
            return EnumCast.of(type).isScalar() ? EnumCast.of(type) : null;
        }
        Cast basic = BASIC.get(type);
        return basic != null ? basic : TextCast.of(type);
    }

    /** The cast of any type that is not a model or a collection of models. */
    public static Cast of(JavaType type, boolean nullableElements) {
        Class<?> raw = type.getRawClass();
        Cast scalar = raw.isEnum() ? EnumCast.of(raw).checked() : scalar(raw);
        if (scalar != null) {
            return scalar;
        } else if (isBound(type)) {
            return BoundCasts.of(type);
        } else if (raw == Object.class) {
            return new UntypedCast();
        } else if (JsonNode.class.isAssignableFrom(raw)) {
            return new JsonNodeCast(raw);
        } else if (FunctionCast.isFunction(raw)) {
            return new FunctionCast(raw);
        }
        Cast element = of(type.getContentType(), nullableElements);
        boolean nullable = nullableElements || isUntyped(element);
        if (raw != Map.class) {
            return new SequenceCast(raw == Set.class ? CollectionKind.SET : CollectionKind.LIST, element, nullable);
        }
        Cast key = type.getKeyType().isJavaLangObject() ? new StringCast() : of(type.getKeyType(), false);
        return new MapCast(MapKind.MAP, key instanceof EnumCast constants ? constants.asKey() : key, element, nullable);
    }

    /** The cast of an attribute's value. */
    public static Cast of(JavaType type, boolean nullableElements, boolean countsSeconds) {
        return countsSeconds && type.hasRawClass(Instant.class) ? new EpochSecondsCast() : of(type, nullableElements);
    }

    /** The cast of a map's key, which must be a scalar or an enum. */
    public static Cast ofKey(Class<?> type) {
        return type.isEnum() ? EnumCast.of(type).checked().asKey() : Objects.requireNonNull(scalar(type));
    }

    /** The cast of an id, or of a reference's JSON. */
    public static Cast ofId(JavaType type) {
        Cast cast = of(type, false);
        return cast instanceof EnumCast constants ? constants.asId() : cast;
    }

    /** Whether Jackson writes the type, and all that is inside it. */
    public static boolean isBound(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (raw == Map.class) {
            return !type.getKeyType().isJavaLangObject()
                    && scalar(type.getKeyType().getRawClass()) == null;
        }
        return scalar(raw) == null
                && !OWN.contains(raw)
                && !JsonNode.class.isAssignableFrom(raw)
                && !FunctionCast.isFunction(raw);
    }

    /** Whether a type is an enum that is written as a number under those settings, or a container of one. */
    public static boolean holdsNumericEnum(JavaType type, Config config) {
        JavaType content = type.getContentType();
        return content != null
                ? holdsNumericEnum(content, config)
                : type.getRawClass().isEnum()
                        && EnumCast.of(type.getRawClass()).names(config).hasNumbers();
    }

    /** The name that 0.1.0 stored for an enum's JSON, if an annotation or a setting has changed that since; otherwise null. */
    public static @Nullable JsonNode formerSpelling(Class<?> type, JsonNode json, Config config) {
        return type.isEnum() ? EnumCast.of(type).formerSpelling(json, config) : null;
    }

    /** Whether null stands for the empty container where the attribute does not say what it starts as. */
    public static boolean readsNullAsEmpty(Cast cast) {
        return cast instanceof BoundContainerCast container && container.readsNullAsEmpty();
    }

    /** Whether a value is empty text or an empty container, or an {@code Optional} of one. */
    public static boolean isEmpty(Object value) {
        if (value instanceof String text) {
            return text.isEmpty();
        } else if (value instanceof Collection<?> items) {
            return items.isEmpty();
        } else if (value instanceof Map<?, ?> map) {
            return map.isEmpty();
        } else if (HolderCast.isHolder(value.getClass())) {
            Object content = HolderCast.contentOf(value);
            return content == null || isEmpty(content);
        }
        return value instanceof BitSet bits
                ? bits.isEmpty()
                : value.getClass().isArray() && Array.getLength(value) == 0;
    }

    public static boolean isUntyped(Cast cast) {
        return cast instanceof UntypedCast || (cast instanceof JsonNodeCast json && json.fits(Trees.NODES.nullNode()));
    }
}
