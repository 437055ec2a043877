package dev.typer.internal.cast;

import dev.typer.internal.tree.Values;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Makes the instances of one of the JDK's map types: unmodifiable ones, where the type allows it. */
final class MapKind {
    static final MapKind MAP = new MapKind(Map.class, LinkedHashMap.class, Collections::unmodifiableMap);

    /** The first of these that fits stands in for an abstract type. */
    private static final List<Class<?>> IMPLEMENTATIONS =
            List.of(HashMap.class, ConcurrentHashMap.class, ConcurrentSkipListMap.class);

    final boolean holdsNull;

    private final Class<?> declared;

    /** The class to make; for an {@code EnumMap}, the enum. */
    private final Class<?> implementation;

    /** Makes an instance unmodifiable; null for a type that has no such form. */
    private final @Nullable Function<Map<?, ?>, Object> guard;

    private MapKind(Class<?> declared, Class<?> implementation, @Nullable Function<Map<?, ?>, Object> guard) {
        this.declared = declared;
        this.implementation = implementation;
        this.guard = guard;
        holdsNull = !ConcurrentMap.class.isAssignableFrom(declared) && !Hashtable.class.isAssignableFrom(declared);
    }

    /** Null for a type that is not one of the JDK's maps. */
    static @Nullable MapKind of(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (!JdkTypes.isUtility(raw) || !Map.class.isAssignableFrom(raw)) {
            return null;
        } else if (raw == Map.class) {
            return MAP;
        } else if (raw == JdkTypes.SEQUENCED_MAP) {
            return new MapKind(raw, LinkedHashMap.class, map -> JdkTypes.unmodifiable(raw, map));
        } else if (raw == SortedMap.class || raw == NavigableMap.class) {
            return new MapKind(
                    raw, TreeMap.class, map -> Collections.unmodifiableNavigableMap((NavigableMap<?, ?>) map));
        } else if (raw == EnumMap.class) {
            return new MapKind(raw, type.getKeyType().getRawClass(), null);
        }
        Class<?> made = JdkTypes.implementation(raw, IMPLEMENTATIONS);
        return made == null ? null : new MapKind(raw, made, null);
    }

    boolean isModifiable() {
        return guard == null;
    }

    /** Null for an {@code EnumMap} that does not name its enum. */
    @Nullable
    Object empty() {
        if (this == MAP) {
            return Collections.emptyMap();
        }
        return implementation == Enum.class ? null : finish(begin(null));
    }

    /**
     * An empty map to fill, and then to {@link #finish}.
     *
     * @param original the map that is being copied, whose order carries over
     */
    Map<@Nullable Object, @Nullable Object> begin(@Nullable Object original) {
        return this == MAP ? new LinkedHashMap<>() : Values.unchecked(blank(original));
    }

    Object finish(Map<?, ?> entries) {
        return guard == null ? entries : guard.apply(entries);
    }

    private Object blank(@Nullable Object original) {
        if (guard == null && original instanceof EnumMap<?, ?> constants) {
            return cleared(constants.clone());
        } else if (guard == null && original instanceof Properties properties) {
            // Only a clone keeps the defaults.
            return cleared((Properties) properties.clone());
        } else if (declared == EnumMap.class) {
            return enumMap(implementation);
        }
        Class<?> made = guard == null ? JdkTypes.classToCopyAs(original, implementation) : implementation;
        if (original instanceof SortedMap<?, ?> sorted && SortedMap.class.isAssignableFrom(made)) {
            return made == TreeMap.class
                    ? new TreeMap<>(sorted.comparator())
                    : new ConcurrentSkipListMap<>(sorted.comparator());
        }
        return JdkTypes.instantiate(made);
    }

    private static Map<?, ?> cleared(Map<?, ?> map) {
        map.clear();
        return map;
    }

    private static <E extends Enum<E>> Map<E, Object> enumMap(Class<?> type) {
        return new EnumMap<>(Values.<Class<E>>unchecked(type));
    }
}
