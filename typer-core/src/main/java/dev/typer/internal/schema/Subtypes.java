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
import tools.jackson.databind.JsonNode;

/** The polymorphism that {@code @JsonTypeInfo} and {@code @JsonSubTypes} declare, as one type sees it. */
public final class Subtypes {
    /** The JSON key that names the type. */
    public final String key;

    public final JsonTypeInfo.As include;

    /** The name of this type; null for a base that has no instances in JSON. */
    public final @Nullable String ownName;

    /** The keys that this type's JSON has to name it, outermost first. A subtype may have subtypes under another key. */
    public final Map<String, String> ownKeys = new LinkedHashMap<>();

    /** Whether no model class above this one is polymorphic, so that JSON with any name is meant for this type. */
    public final boolean isTop;

    /** This type and those below it. */
    private final Map<String, Class<? extends Model>> named = new LinkedHashMap<>();

    private final @Nullable Class<? extends Model> unnamed;

    /** The {@code defaultImpl}, if it is this type or one below it. */
    private final @Nullable Class<? extends Model> fallback;

    /** The names of the whole family, also of the types that are not below this one. */
    private final Set<String> allNames;

    private Subtypes(Blueprint blueprint, Class<?> base, JsonTypeInfo info) {
        Class<? extends Model> type = blueprint.declared.type;
        key = keyOf(info);
        include = info.include();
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
        allNames = all.keySet();
        if (ownName != null
                && base != type
                && !isTop
                && !all.isEmpty()
                && !all.containsValue(type)
                && info.defaultImpl() != type) {
            DefinitionWarnings.warn(
                    type,
                    "",
                    "the @JsonSubTypes of " + base.getSimpleName()
                            + " do not list it, so its JSON cannot be read as that type; add it there");
        }
        fallback =
                type.isAssignableFrom(info.defaultImpl()) ? info.defaultImpl().asSubclass(Model.class) : null;
        if (fallback != null && !named.containsValue(fallback)) {
            named.putIfAbsent(nameOf(fallback, info), fallback);
        }
        unnamed = fallback == null && ownName != null ? type : fallback;
        addOuterKeys(base.getSuperclass(), type, key);
        if (ownName != null) {
            ownKeys.put(key, ownName);
        }
        Optional<Spec> attribute = blueprint.specs.stream()
                .filter(spec -> key.equals(spec.jsonName == null ? spec.name : spec.jsonName))
                .findFirst();
        // The default type stands for many names, and its own need not be a constant.
        if (attribute.isPresent()
                && ownName != null
                && !(fallback == type && attribute.get().type.isEnumType())) {
            attribute.get().defaultJson(Trees.NODES.stringNode(ownName));
        }
    }

    private static String keyOf(JsonTypeInfo info) {
        return info.property().isEmpty() ? "@type" : info.property();
    }

    /** Under an outer key a type goes by the name of its most general ancestor that has one. */
    private void addOuterKeys(@Nullable Class<?> above, Class<?> type, String innerKey) {
        Class<?> base = declarer(above, JsonTypeInfo.class);
        if (base == null) {
            return;
        }
        JsonTypeInfo info = base.getAnnotation(JsonTypeInfo.class);
        addOuterKeys(base.getSuperclass(), type, keyOf(info));
        Map<String, Class<?>> all = new LinkedHashMap<>();
        collect(base, info, all, new HashSet<>());
        all.forEach((name, subtype) -> {
            if (!keyOf(info).equals(innerKey) && subtype != base && subtype.isAssignableFrom(type)) {
                ownKeys.putIfAbsent(keyOf(info), name);
            }
        });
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

    public boolean isFallback(Schema self) {
        return fallback == self.javaClass;
    }

    public boolean hasUnnamed() {
        return unnamed != null;
    }

    public Map<String, Class<? extends Model>> named() {
        return Collections.unmodifiableMap(named);
    }

    /** Like {@link #find(Schema, String)}, for the value of the type key. As in Jackson, a number or a boolean is a name too. */
    public @Nullable Schema find(Schema self, JsonNode name) {
        if (name.isMissingNode() || (name.isNull() && fallback != null)) {
            return find(self, (String) null);
        }
        return name.isString() || name.isNumber() || name.isBoolean() ? find(self, name.asString()) : null;
    }

    /** The type with that name, or for a null name the type of JSON that names none; null if there is no such type. */
    public @Nullable Schema find(Schema self, @Nullable String name) {
        Class<? extends Model> type =
                name == null ? unnamed : named.getOrDefault(name, allNames.contains(name) ? null : fallback);
        return type == null ? null : type == self.javaClass ? self : Schemas.of(type);
    }
}
