package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.text.Pointers;
import dev.typer.spring.internal.json.BeanTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.introspect.AnnotatedMember;
import tools.jackson.databind.introspect.BeanPropertyDefinition;

/** Walks a body's values, and translates between JSON Pointers and Spring's property paths. */
final class BodyPaths {

    private static final Pattern STEP = Pattern.compile("\\[([^\\]]*)]|([^.\\[]+)");

    private final WebSupport web;
    private final Map<Class<?>, List<BeanPropertyDefinition>> properties = new HashMap<>();

    /**
     * A value, and both names of where it is.
     *
     * @param secret whether it is or lies in a secret attribute; likewise {@code readOnly}
     */
    record Place(String pointer, String field, @Nullable Object value, boolean secret, boolean readOnly) {

        static Place root(@Nullable Object value) {
            return new Place("", "", value, false, false);
        }

        Place property(String key, String name, @Nullable Object child) {
            return new Place(
                    Pointers.child(pointer, key), field.isEmpty() ? name : field + "." + name, child, secret, readOnly);
        }

        Place item(String key, @Nullable Object child) {
            return new Place(Pointers.child(pointer, key), field + "[" + key + "]", child, secret, readOnly);
        }
    }

    BodyPaths(WebSupport web) {
        this.web = web;
    }

    Place byPointer(Place from, String pointer) {
        Place at = from;
        for (String key : Pointers.parse(pointer)) {
            at = child(at, key, true);
        }
        return at;
    }

    Place byField(Place from, String field) {
        Place at = from;
        for (Matcher step = STEP.matcher(field); step.find(); ) {
            at = child(at, step.group(1) == null ? step.group(2) : step.group(1), false);
        }
        return at;
    }

    private Place child(Place parent, String key, boolean isJson) {
        Object value = parent.value() instanceof Optional<?> optional ? optional.orElse(null) : parent.value();
        if (value instanceof Model model) {
            TypeDescription type = TypeDescription.of(model);
            AttributeDescription attribute = isJson ? type.findByKey(key, web.settings()) : type.findByName(key);
            return attribute == null ? parent.property(key, key, null) : attribute(parent, model, attribute);
        } else if (value instanceof Map<?, ?> map) {
            return parent.item(
                    key,
                    map.entrySet().stream()
                            .filter(entry -> String.valueOf(entry.getKey()).equals(key))
                            .findFirst()
                            .map(Map.Entry::getValue)
                            .orElse(null));
        }
        int index = Pointers.index(key);
        List<?> items = items(value);
        if (items != null || (value == null && index >= 0)) {
            return parent.item(key, items != null && index >= 0 && index < items.size() ? items.get(index) : null);
        }
        for (BeanPropertyDefinition property : propertiesOf(value)) {
            if (key.equals(isJson ? property.getName() : property.getInternalName())) {
                return property(parent, value, property);
            }
        }
        return parent.property(key, key, null);
    }

    private Place attribute(Place parent, Model model, AttributeDescription attribute) {
        Object value = attribute.peek(model);
        Place place = parent.property(attribute.jsonName(web.settings()), attribute.name(), value);
        return new Place(
                place.pointer(),
                place.field(),
                value,
                place.secret() || attribute.isSecret(),
                place.readOnly() || attribute.isReadOnly());
    }

    private static Place property(Place parent, @Nullable Object bean, BeanPropertyDefinition property) {
        AnnotatedMember accessor = property.getAccessor() == null ? property.getField() : property.getAccessor();
        if (accessor != null) {
            accessor.fixAccess(false);
        }
        return parent.property(
                property.getName(), property.getInternalName(), accessor == null ? null : accessor.getValue(bean));
    }

    /** Shows the visitor the models that no other model owns, or with {@code nested} all of them. */
    void forEachModel(Place at, boolean nested, BiConsumer<Place, Model> visitor) {
        visit(at, nested, visitor, Collections.newSetFromMap(new IdentityHashMap<>()));
    }

    private void visit(Place at, boolean nested, BiConsumer<Place, Model> visitor, Set<Object> beans) {
        Object value = at.value() instanceof Optional<?> optional ? optional.orElse(null) : at.value();
        List<?> items = items(value);
        if (value instanceof Model model) {
            visitor.accept(at, model);
            if (nested) {
                for (AttributeDescription attribute : TypeDescription.of(model).owningAttributes()) {
                    if (attribute.isSaved()) {
                        visit(attribute(at, model, attribute), true, visitor, beans);
                    }
                }
            }
        } else if (value instanceof Map<?, ?> map) {
            map.forEach((key, item) -> visit(at.item(String.valueOf(key), item), nested, visitor, beans));
        } else if (items != null) {
            int index = 0;
            for (Object item : items) {
                visit(at.item(Integer.toString(index++), item), nested, visitor, beans);
            }
        } else if (value != null && BeanTypes.isBean(value.getClass()) && beans.add(value)) {
            propertiesOf(value).forEach(property -> visit(property(at, value, property), nested, visitor, beans));
        }
    }

    static @Nullable List<?> items(@Nullable Object value) {
        if (value instanceof Collection<?> items) {
            return items instanceof List<?> list ? list : new ArrayList<>(items);
        }
        return value instanceof Object[] array ? Arrays.asList(array) : null;
    }

    private List<BeanPropertyDefinition> propertiesOf(@Nullable Object bean) {
        if (bean == null || !BeanTypes.isBean(bean.getClass())) {
            return List.of();
        }
        return properties.computeIfAbsent(
                bean.getClass(),
                type -> BeanTypes.properties(
                        web.mapper().get(), web.mapper().get().constructType(type)));
    }
}
