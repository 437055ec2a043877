package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.Subset;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.SettingsLookups;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.text.Pointers;
import dev.typer.spring.internal.json.BeanTypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.TypeFactory;

/**
 * What a form's field stands for in a model. Spring's own walk would miss the annotations and type arguments of an
 * abstract getter, and would try to create whatever is null on the way.
 *
 * @param type the declared type, without any {@code Optional}; for a reference, that of its id
 * @param annotations those of the getter, which also apply to the elements of a list or a map
 * @param value null if it or anything on the way is absent; for a reference, its id or ids
 * @param ownJson gives the value's JSON, if a hook or an annotation shapes that
 */
record FieldTarget(
        JavaType type,
        List<Annotation> annotations,
        @Nullable Object value,
        boolean secret,
        @Nullable Supplier<JsonNode> ownJson) {

    private static final JavaType UNKNOWN = TypeFactory.unknownType();

    FieldTarget {
        type = type.isReferenceType() ? type.getContentType() : type;
        value = unwrapped(value);
    }

    private static @Nullable Object unwrapped(@Nullable Object value) {
        if (value instanceof OptionalInt number) {
            return number.isPresent() ? number.getAsInt() : null;
        } else if (value instanceof OptionalLong number) {
            return number.isPresent() ? number.getAsLong() : null;
        } else if (value instanceof OptionalDouble number) {
            return number.isPresent() ? number.getAsDouble() : null;
        }
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** Follows a path such as {@code lines[0].qty}. Null if it leaves the attributes, as a computed property does. */
    static @Nullable FieldTarget find(Model root, String path, JsonMapper mapper) {
        List<String> steps = FormField.steps(path);
        FieldTarget at = new FieldTarget(UNKNOWN, List.of(), root, false, null);
        for (int i = 0; at != null && i < steps.size(); i++) {
            TypeDescription model = at.modelType();
            AttributeDescription attribute = model == null ? null : model.findByName(steps.get(i));
            if (attribute == null) {
                at = model == null ? at.part(steps.get(i), mapper) : null;
                continue;
            }
            List<String> rest = steps.subList(i + 1, steps.size());
            Model owner = (Model) at.value;
            if (attribute.isReference() && (rest.isEmpty() || rest.equals(List.of(idName(attribute))))) {
                return of(owner, attribute, at.secret, mapper);
            }
            at = declared(owner, attribute, at.secret);
        }
        return at;
    }

    /** The Java name of the id that a reference holds. */
    static String idName(AttributeDescription reference) {
        return Objects.requireNonNull(reference.target()).id().name();
    }

    /** An attribute as a form has it, which for a reference means its ids. */
    static FieldTarget of(@Nullable Model owner, AttributeDescription attribute, boolean inSecret, JsonMapper mapper) {
        if (!attribute.isReference()) {
            return declared(owner, attribute, inSecret);
        }
        boolean secret = inSecret || attribute.isSecret();
        if (Model.class.isAssignableFrom(attribute.type().getRawClass())) {
            return new FieldTarget(
                    UNKNOWN, List.of(), owner == null ? null : owner.referenceId(attribute.name()), secret, null);
        }
        Object ids = owner != null && owner.get(attribute.name()) instanceof Subset<?> subset ? subset.ids() : null;
        return new FieldTarget(mapper.constructType(List.class), List.of(), ids, secret, null);
    }

    private static FieldTarget declared(@Nullable Model owner, AttributeDescription attribute, boolean inSecret) {
        Method getter = attribute.getter();
        return new FieldTarget(
                attribute.type(),
                getter == null ? List.of() : List.of(getter.getAnnotations()),
                owner == null ? null : attribute.contentIn(owner),
                inSecret || attribute.isSecret(),
                owner == null || !attribute.hasCustomJson() ? null : () -> jsonOf(owner, attribute));
    }

    static JsonNode jsonOf(Model owner, AttributeDescription attribute) {
        return owner.toJsonNode().path(attribute.jsonName(SettingsLookups.settingsOf(owner)));
    }

    private @Nullable TypeDescription modelType() {
        if (value instanceof Model model) {
            return TypeDescription.of(model);
        }
        return type.isTypeOrSubTypeOf(Model.class)
                ? TypeDescription.of(type.getRawClass().asSubclass(Model.class))
                : null;
    }

    /** An element of a list, an entry of a map, or a property of a record or a bean. Null if there is no such property. */
    @Nullable
    FieldTarget part(String key, JsonMapper mapper) {
        if (isList()) {
            List<?> items = items();
            int index = Pointers.index(key);
            return element(index >= 0 && index < items.size() ? items.get(index) : null, key);
        } else if (type.isMapLikeType() || value instanceof Map) {
            return element(value instanceof Map<?, ?> map ? entry(map, key) : null, key);
        }
        BeanPropertyDefinition property = property(key, mapper);
        AnnotatedMember getter = property == null ? null : property.getAccessor();
        if (getter == null) {
            return null;
        }
        getter.fixAccess(false);
        return new FieldTarget(
                getter.getType(),
                getter.annotations().toList(),
                value == null ? null : getter.getValue(value),
                secret,
                null);
    }

    private static @Nullable Object entry(Map<?, ?> map, String key) {
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            Object name = entry.getKey();
            if (key.equals(String.valueOf(name)) || (name instanceof Enum<?> constant && key.equals(constant.name()))) {
                return entry.getValue();
            }
        }
        return null;
    }

    /** The property of a record or a bean with that Java or JSON name, or null. */
    @Nullable
    BeanPropertyDefinition property(String name, JsonMapper mapper) {
        return !BeanTypes.isBean(type.getRawClass())
                ? null
                : BeanTypes.properties(mapper, type).stream()
                        .filter(property -> name.equals(property.getInternalName()) || name.equals(property.getName()))
                        .findFirst()
                        .orElse(null);
    }

    /** A value of the type that this list or map holds, which has that index or key in the JSON. */
    FieldTarget element(@Nullable Object item, String key) {
        Supplier<JsonNode> whole = ownJson;
        return new FieldTarget(
                Objects.requireNonNullElse(type.getContentType(), UNKNOWN),
                annotations,
                item,
                secret,
                whole == null ? null : () -> whole.get().at(Pointers.child("", key)));
    }

    FieldTarget withValue(@Nullable Object other) {
        return new FieldTarget(type, annotations, other, secret, null);
    }

    boolean isList() {
        return type.isCollectionLikeType() || (type.isArrayType() && !type.hasRawClass(byte[].class));
    }

    List<?> items() {
        List<@Nullable Object> items = new ArrayList<>();
        if (value instanceof Collection<?> collection) {
            items.addAll(collection);
        }
        for (int i = 0; value != null && value.getClass().isArray() && i < Array.getLength(value); i++) {
            items.add(Array.get(value, i));
        }
        return items;
    }

    Class<?> boxedClass() {
        return ClassUtils.resolvePrimitiveIfNecessary(type.getRawClass());
    }

    /** The getter's annotations on a class, for Spring's formatters. */
    TypeDescriptor descriptor(Class<?> as) {
        return new TypeDescriptor(ResolvableType.forClass(as), as, annotations.toArray(Annotation[]::new));
    }
}
