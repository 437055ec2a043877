package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonAnyGetter;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import dev.typer.Model;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.event.Failures;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import java.lang.annotation.Annotation;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** Where a model keeps the keys that are no attribute, as {@code @JsonAnyGetter} and {@code @JsonAnySetter} declare. */
public final class ExtraKeys {
    /** The index of the map attribute that holds them, or -1. */
    public final int attribute;

    /** Casts an object of such keys. */
    public final Cast cast;

    /** A method or a field that gives them, if no attribute does. */
    private final @Nullable AccessibleObject source;

    /** A method that takes a key and a value, or a field with a map to put them into. */
    private final @Nullable AccessibleObject target;

    private ExtraKeys(
            int attribute, JavaType value, @Nullable AccessibleObject source, @Nullable AccessibleObject target) {
        this.attribute = attribute;
        this.source = source;
        this.target = target;
        TypeFactory types = TypeFactory.createDefaultInstance();
        cast = Casts.of(
                types.constructMapType(Map.class, types.constructType(String.class), value), !value.isPrimitive());
    }

    /** Null if the class declares none. */
    static @Nullable ExtraKeys of(ModelClass declared, List<Spec> specs) {
        int attribute = -1;
        AccessibleObject source = null;
        AccessibleObject target = null;
        JavaType value = TypeFactory.unknownType();
        for (AccessibleObject member : declared.annotatedMembers()) {
            List<Annotation> marks = JacksonAnnotations.on(member);
            boolean gives = marks.stream().anyMatch(mark -> mark instanceof JsonAnyGetter any && any.enabled());
            boolean takes = marks.stream().anyMatch(mark -> mark instanceof JsonAnySetter any && any.enabled());
            if (!(gives || takes)
                    || Modifier.isStatic(((Member) member).getModifiers())
                    || !member.trySetAccessible()) {
                continue;
            }
            int index = attributeOf(member, declared);
            if (index >= 0) {
                if (!canHold(specs.get(index)) || (attribute >= 0 && attribute != index)) {
                    continue;
                }
                attribute = index;
            } else if (takes && member instanceof Method setter && takesEntry(setter)) {
                target = setter;
                value = declared.resolve(setter, setter.getGenericParameterTypes()[1]);
            } else if (member instanceof Field field && Map.class.isAssignableFrom(field.getType())) {
                source = gives ? field : source;
                target = takes ? field : target;
                value = takes ? declared.resolve(field, field.getGenericType()).getContentType() : value;
            } else if (gives && member instanceof Method getter && givesMap(getter)) {
                source = getter;
            } else {
                continue;
            }
            declared.jackson.takeAll(
                    List.of(member), mark -> mark instanceof JsonAnyGetter || mark instanceof JsonAnySetter);
        }
        if (attribute >= 0) {
            Spec spec = specs.get(attribute);
            spec.holdsExtraKeys = true;
            // Jackson's users hide the map so that it is not written twice.
            spec.dontSave = false;
            return new ExtraKeys(
                    attribute,
                    target instanceof Method ? value : spec.type.getContentType(),
                    null,
                    target instanceof Method ? target : null);
        } else if (source != null && target != null) {
            DefinitionWarnings.warn(
                    ((Member) source).getDeclaringClass(),
                    "." + ((Member) source).getName(),
                    "its keys are kept outside the attributes, so changing them fires no event and cannot be undone;"
                            + " put @JsonAnyGetter on the abstract getter of a Map");
        }
        return source == null && target == null ? null : new ExtraKeys(-1, value, source, target);
    }

    /** The attribute that a method is an accessor of, or only returns; otherwise -1. */
    private static int attributeOf(AccessibleObject member, ModelClass declared) {
        for (int i = 0; i < declared.properties.size(); i++) {
            ModelClass.Property property = declared.properties.get(i);
            if (property.declarations().contains(member)
                    || declared.settersOf(property).contains(member)) {
                return i;
            }
        }
        return member instanceof Method getter && givesMap(getter)
                ? Nodes.probe(Objects.requireNonNull(declared.prototype), model -> valueOf(getter, model))
                : -1;
    }

    private static boolean canHold(Spec spec) {
        return spec.type.hasRawClass(Map.class)
                && spec.type.getKeyType().hasRawClass(String.class)
                && !spec.isModelMap();
    }

    private static boolean takesEntry(Method setter) {
        return setter.getParameterCount() == 2 && setter.getParameterTypes()[0].isAssignableFrom(String.class);
    }

    private static boolean givesMap(Method getter) {
        return getter.getParameterCount() == 0 && Map.class.isAssignableFrom(getter.getReturnType());
    }

    /** Whether the user's code gives the keys, so that they can change with no write that Typer sees. */
    public boolean isComputed() {
        return source != null;
    }

    /** Whether the user's code or field takes each key. */
    public boolean hasTarget() {
        return target != null;
    }

    /** The keys that a model has. For a method or a field this is the user's own map. */
    public Map<?, ?> of(Model model) {
        Object entries = source != null ? valueOf(source, model) : attribute < 0 ? null : Nodes.get(model, attribute);
        return entries == null ? Collections.emptyMap() : (Map<?, ?>) entries;
    }

    /** Hands one key to the target. */
    public void put(Model model, Object key, @Nullable Object value) {
        call(() -> {
            if (target instanceof Method setter) {
                return setter.invoke(model, key, value);
            }
            Field field = (Field) Objects.requireNonNull(target);
            if (field.get(model) == null) {
                field.set(model, new LinkedHashMap<>());
            }
            return Values.<Map<Object, @Nullable Object>>unchecked(field.get(model))
                    .put(key, value);
        });
    }

    private static @Nullable Object valueOf(AccessibleObject member, Model model) {
        return call(() -> member instanceof Method getter ? getter.invoke(model) : ((Field) member).get(model));
    }

    private interface Reflective {
        @Nullable
        Object run() throws ReflectiveOperationException;
    }

    private static @Nullable Object call(Reflective call) {
        try {
            return call.run();
        } catch (InvocationTargetException e) {
            throw Failures.rethrow(e.getTargetException());
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }
}
