package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import java.util.Collection;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** A type that Jackson binds and that many classes fit, such as an interface. Each value is copied as its class needs. */
final class OpenTypeCast extends BoundCast {
    /** The types by which to copy the JDK's containers that have no public constructor, most specific first. */
    private static final List<Class<?>> CONTAINERS = List.of(
            EnumSet.class,
            EnumMap.class,
            NavigableSet.class,
            Set.class,
            List.class,
            Deque.class,
            Collection.class,
            NavigableMap.class,
            Map.class,
            Map.Entry.class);

    /** A class value left on one of the JDK's classes would keep Typer's own loader alive. */
    private static final Map<Class<?>, Cast> OF_JDK = new ConcurrentHashMap<>();

    private static final ClassValue<Cast> OF_OTHERS = new ClassValue<>() {
        @Override
        protected Cast computeValue(Class<?> type) {
            return find(type);
        }
    };

    OpenTypeCast(JavaType type) {
        super(type);
    }

    static Cast castOf(Object value) {
        Class<?> type = value.getClass();
        return JdkTypes.isOfJdk(type) ? OF_JDK.computeIfAbsent(type, OpenTypeCast::find) : OF_OTHERS.get(type);
    }

    private static Cast find(Class<?> type) {
        TypeFactory types = TypeFactory.createDefaultInstance();
        JavaType own = types.constructType(type);
        if (type == Object.class) {
            return new BoundCast(own);
        }
        Cast cast = BoundCasts.of(own);
        if (cast instanceof BoundContainerCast || !JdkTypes.isUtility(type)) {
            return cast;
        }
        return CONTAINERS.stream()
                .filter(container -> container.isAssignableFrom(type))
                .findFirst()
                .map(container -> BoundCasts.of(types.constructType(container)))
                .orElse(cast);
    }

    @Override
    public Object adopt(Object value) {
        return value instanceof Enum<?> ? value : ifFits(castOf(value).adopt(value), value);
    }

    @Override
    public Object expose(Object value) {
        return value instanceof Enum<?> ? value : ifFits(castOf(value).expose(value), value);
    }

    @Override
    public boolean copiesOnRead() {
        return true;
    }

    @Override
    public Object copy(Object value, Config config) {
        if (value instanceof Enum<?> || Casts.scalar(value.getClass()) != null) {
            return value;
        }
        Cast own = castOf(value);
        if (own.getClass() == BoundCast.class && !type.isJavaLangObject()) {
            // The mapper may know how to read only the declared type.
            return super.copy(value, config);
        }
        // No definition names this class, so nothing says that Jackson can rebuild it.
        Object copy = own.copy(value, config);
        return fits(copy) && DeepEquality.holds(copy, value) ? copy : adopt(value);
    }

    private Object ifFits(Object copy, Object original) {
        return fits(copy) ? copy : original;
    }
}
