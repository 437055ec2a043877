package dev.typer.spring.internal.web.body;

import dev.typer.Model;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import dev.typer.spring.internal.json.BeanTypes;
import java.beans.PropertyDescriptor;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** The models inside an application's own form object. Spring binds those through their setters, and knows of no guards. */
public final class FormObjects {
    private static final TypeFactory TYPES = TypeFactory.createDefaultInstance();

    private static final ClassValue<Boolean> HOLDERS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> form) {
            return reachesModel(form);
        }
    };

    /** What a client may do with a field. */
    record Access(boolean writable, boolean secret) {}

    private FormObjects() {}

    /** Whether the class is no model, but has one among its properties at some depth. */
    public static boolean holdsModels(Class<?> form) {
        return !Model.class.isAssignableFrom(form) && HOLDERS.get(form);
    }

    private static boolean reachesModel(Class<?> form) {
        Set<Class<?>> seen = new HashSet<>();
        // A generic type may be among its own arguments.
        Set<JavaType> visited = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<JavaType> open = new ArrayDeque<>(List.of(TYPES.constructType(form)));
        while (!open.isEmpty()) {
            JavaType type = open.pop();
            if (type.isTypeOrSubTypeOf(Model.class)) {
                return true;
            } else if (!visited.add(type)) {
                continue;
            }
            open.addAll(
                    type.getContentType() == null
                            ? type.getBindings().getTypeParameters()
                            : List.of(type.getContentType()));
            if (BeanTypes.isBean(type.getRawClass()) && seen.add(type.getRawClass())) {
                open.addAll(propertyTypes(type));
            }
        }
        return false;
    }

    private static List<JavaType> propertyTypes(JavaType bean) {
        try {
            return Arrays.stream(BeanUtils.getPropertyDescriptors(bean.getRawClass()))
                    .map(property -> typeOf(property, bean))
                    .toList();
        } catch (RuntimeException | LinkageError unreadable) {
            // A library's class may name one that is absent. Spring could not bind through it either.
            return List.of();
        }
    }

    static Access accessTo(Class<?> form, String path) {
        List<String> steps = FormField.steps(path);
        JavaType type = TYPES.constructType(form);
        boolean writable = true;
        boolean secret = false;
        for (int i = 0; i < steps.size(); i++) {
            type = type.isReferenceType() ? type.getContentType() : type;
            String step = steps.get(i);
            boolean isLast = i == steps.size() - 1;
            if (type.getContentType() != null) {
                type = type.getContentType();
            } else if (type.isTypeOrSubTypeOf(Model.class)) {
                List<AttributeDescription> found = attributes(type.getRawClass().asSubclass(Model.class), step);
                // A reference, or a getter that is no attribute, may lead to a model that others share.
                writable &= (isLast || !found.isEmpty())
                        && found.stream()
                                .allMatch(each ->
                                        !each.isReadOnly() && each.isSaved() && (isLast || !each.isReference()));
                secret |= found.stream().anyMatch(AttributeDescription::isSecret);
                type = found.isEmpty()
                        ? TypeFactory.unknownType()
                        : found.get(0).type();
            } else {
                type = typeOf(BeanUtils.getPropertyDescriptor(type.getRawClass(), step), type);
            }
        }
        return new Access(writable, secret);
    }

    /** The attributes that Spring would take that name for, in the type and in its subtypes. */
    private static List<AttributeDescription> attributes(Class<? extends Model> model, String name) {
        TypeDescription type = TypeDescription.of(model);
        return Stream.concat(Stream.of(type), type.subtypes().values().stream())
                .flatMap(each -> each.attributes().stream())
                .filter(attribute -> attribute.name().equalsIgnoreCase(name))
                .toList();
    }

    private static JavaType typeOf(@Nullable PropertyDescriptor property, JavaType owner) {
        if (property == null || property.getReadMethod() == null) {
            return TypeFactory.unknownType();
        }
        JavaType declaring = Objects.requireNonNullElse(
                owner.findSuperType(property.getReadMethod().getDeclaringClass()), owner);
        return TYPES.resolveMemberType(property.getReadMethod().getGenericReturnType(), declaring.getBindings());
    }
}
