package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import dev.typer.Model;
import dev.typer.internal.text.Trees;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The polymorphism that {@code @JsonTypeInfo} and {@code @JsonSubTypes} declare, as one type sees it. */
public final class Subtypes {
    /** The JSON key that names the type. */
    public final String key;

    /** The name of this type; null for a base that has no instances in JSON. */
    public final @Nullable String ownName;

    /** Whether the key is also an attribute, and so is written as one. */
    public final boolean keyIsAttribute;

    /** Whether no model class above this one is polymorphic, so that JSON with any name is meant for this type. */
    public final boolean isTop;

    /** This type and those below it. */
    private final Map<String, Class<? extends Model>> named = new LinkedHashMap<>();

    private final @Nullable Class<? extends Model> unnamed;

    private Subtypes(Blueprint blueprint, Class<?> base, JsonTypeInfo info) {
        Class<? extends Model> type = blueprint.declared.type;
        key = info.property().isEmpty() ? "@type" : info.property();
        isTop = base == type || !base.isAssignableFrom(type.getSuperclass());
        Map<String, Class<?>> all = new LinkedHashMap<>();
        collect(base, info, all, new HashSet<>());
        all.forEach((name, subtype) -> {
            if (type.isAssignableFrom(subtype)) {
                named.put(name, subtype.asSubclass(Model.class));
            }
        });
        if (named.isEmpty() || info.defaultImpl() == type || type.isAnnotationPresent(JsonTypeName.class)) {
            named.putIfAbsent(nameOf(type, info), type);
        }
        ownName = named.keySet().stream()
                .filter(name -> named.get(name) == type)
                .findFirst()
                .orElse(null);
        unnamed = type.isAssignableFrom(info.defaultImpl())
                ? info.defaultImpl().asSubclass(Model.class)
                : ownName == null ? null : type;
        Optional<Spec> attribute = blueprint.specs.stream()
                .filter(spec -> key.equals(spec.jsonName == null ? spec.name : spec.jsonName))
                .findFirst();
        keyIsAttribute = attribute.isPresent();
        if (attribute.isPresent() && ownName != null) {
            attribute.get().defaultJson(Trees.NODES.stringNode(ownName));
        }
    }

    static @Nullable Subtypes of(Blueprint blueprint) {
        Class<?> base = declarer(blueprint.declared.type, JsonTypeInfo.class);
        JsonTypeInfo info = base == null ? null : base.getAnnotation(JsonTypeInfo.class);
        if (base == null || info == null || info.use() == JsonTypeInfo.Id.NONE) {
            return null;
        }
        boolean byName = info.use() == JsonTypeInfo.Id.NAME || info.use() == JsonTypeInfo.Id.SIMPLE_NAME;
        if (!byName
                || (info.include() != JsonTypeInfo.As.PROPERTY
                        && info.include() != JsonTypeInfo.As.EXISTING_PROPERTY)) {
            blueprint.faults.add(blueprint.name + ": its @JsonTypeInfo is not supported; use Id.NAME as a property");
            return null;
        }
        return new Subtypes(blueprint, base, info);
    }

    /** The nearest class or interface that carries an annotation. */
    static @Nullable Class<?> declarer(@Nullable Class<?> type, Class<? extends Annotation> mark) {
        if (type == null || type.getDeclaredAnnotation(mark) != null) {
            return type;
        }
        Class<?> found = declarer(type.getSuperclass(), mark);
        for (Class<?> face : type.getInterfaces()) {
            found = found == null ? declarer(face, mark) : found;
        }
        return found;
    }

    private static void collect(Class<?> at, JsonTypeInfo info, Map<String, Class<?>> all, Set<Class<?>> visited) {
        JsonSubTypes listed = at.getDeclaredAnnotation(JsonSubTypes.class);
        if (listed == null || !visited.add(at)) {
            return;
        }
        for (JsonSubTypes.Type subtype : listed.value()) {
            if (!subtype.name().isEmpty() || subtype.names().length == 0) {
                all.put(subtype.name().isEmpty() ? nameOf(subtype.value(), info) : subtype.name(), subtype.value());
            }
            Arrays.stream(subtype.names()).forEach(name -> all.put(name, subtype.value()));
            collect(subtype.value(), info, all, visited);
        }
    }

    private static String nameOf(Class<?> type, JsonTypeInfo info) {
        JsonTypeName name = type.getDeclaredAnnotation(JsonTypeName.class);
        if (name != null && !name.value().isEmpty()) {
            return name.value();
        }
        return info.use() == JsonTypeInfo.Id.SIMPLE_NAME
                ? type.getSimpleName()
                : type.getName().substring(type.getName().lastIndexOf('.') + 1);
    }

    public boolean hasUnnamed() {
        return unnamed != null;
    }

    public Map<String, Class<? extends Model>> named() {
        return Collections.unmodifiableMap(named);
    }

    /** The type with that name, or for a null name the type of JSON that names none; null if there is no such type. */
    public @Nullable Schema find(Schema self, @Nullable String name) {
        Class<? extends Model> type = name == null ? unnamed : named.get(name);
        return type == null ? null : type == self.javaClass ? self : Schemas.of(type);
    }
}
