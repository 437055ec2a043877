package dev.typer.internal.cast;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.typer.internal.config.Config;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** A record. One that holds a list or another mutable value is made anew, so that nobody else can change that value. */
final class RecordCast extends BoundCast {
    private record Component(Field field, Cast cast) {}

    private final Constructor<?> canonical;
    private final List<Component> components;

    /** Set once the constructor has turned an unmodifiable component down, or has replaced it by a copy of its own. */
    private volatile boolean staysModifiable;

    private RecordCast(JavaType type, Constructor<?> canonical, List<Component> components) {
        super(type);
        this.canonical = canonical;
        this.components = components;
    }

    /** @param casts finds the cast of a component */
    static Cast of(JavaType type, Function<JavaType, Cast> casts) {
        Class<?> raw = type.getRawClass();
        RecordComponent[] declared = raw.getRecordComponents();
        TypeFactory types = TypeFactory.createDefaultInstance();
        try {
            Constructor<?> canonical = raw.getDeclaredConstructor(
                    Arrays.stream(declared).map(RecordComponent::getType).toArray(Class<?>[]::new));
            boolean accessible = canonical.trySetAccessible();
            List<Component> components = new ArrayList<>();
            for (RecordComponent component : declared) {
                Field field = raw.getDeclaredField(component.getName());
                accessible &= field.trySetAccessible();
                components.add(new Component(
                        field, casts.apply(types.resolveMemberType(component.getGenericType(), type.getBindings()))));
            }
            return accessible ? new RecordCast(type, canonical, List.copyOf(components)) : new BoundCast(type);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("Could not look into " + raw.getName(), e);
        }
    }

    @Override
    public Object adopt(Object value) {
        return rebuild(value, (component, part) -> component.cast.adopt(part));
    }

    @Override
    public boolean copiesOnRead() {
        boolean copies = staysModifiable;
        for (int i = 0; !copies && i < components.size(); i++) {
            copies = components.get(i).cast.copiesOnRead();
        }
        return copies;
    }

    @Override
    public Object copy(Object value, Config config) {
        return rebuild(value, (component, part) -> copyOf(component, part, config));
    }

    /** Jackson copies an object by way of its JSON, so one that has state outside its JSON stays shared. */
    private static Object copyOf(Component component, Object part, Config config) {
        Object copy = component.field.isAnnotationPresent(JsonIgnore.class) ? part : component.cast.copy(part, config);
        return DeepEquality.holds(copy, part) ? copy : component.cast.adopt(part);
    }

    /** The record itself if no component needs replacing, or if its constructor would not make an equal one. */
    private Object rebuild(Object value, BiFunction<Component, Object, Object> mapper) {
        @Nullable Object[] parts = new Object[components.size()];
        boolean replaced = false;
        for (int i = 0; i < parts.length; i++) {
            Object part = DeepEquality.valueOf(components.get(i).field, value);
            parts[i] = part == null ? null : mapper.apply(components.get(i), part);
            replaced |= parts[i] != part;
        }
        Object made = replaced ? construct(parts, value) : value;
        if (made == null) {
            // A constructor may sort a list in place.
            staysModifiable = true;
            Arrays.setAll(
                    parts, i -> modifiable(parts[i], components.get(i).field.getType()));
            made = construct(parts, value);
        }
        return made == null ? value : made;
    }

    private @Nullable Object construct(@Nullable Object[] parts, Object original) {
        Object made;
        try {
            made = canonical.newInstance(parts);
        } catch (ReflectiveOperationException refused) {
            return null;
        }
        for (int i = 0; i < parts.length; i++) {
            Object held = DeepEquality.valueOf(components.get(i).field, made);
            if (held != parts[i]
                    && !DeepEquality.holds(held, DeepEquality.valueOf(components.get(i).field, original))) {
                return null;
            } else if (held != parts[i]
                    && held != null
                    && JdkTypes.isInstantiable(held.getClass())
                    && JdkTypes.isUtility(held.getClass())) {
                staysModifiable = true;
            }
        }
        return made;
    }

    private static @Nullable Object modifiable(@Nullable Object part, Class<?> type) {
        Object copy = part instanceof List<?> list
                ? new ArrayList<>(list)
                : part instanceof Set<?> set
                        ? new LinkedHashSet<>(set)
                        : part instanceof Map<?, ?> map ? new LinkedHashMap<>(map) : part;
        return type.isInstance(copy) ? copy : part;
    }
}
