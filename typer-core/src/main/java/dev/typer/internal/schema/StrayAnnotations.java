package dev.typer.internal.schema;

import dev.typer.Model;
import dev.typer.Subset;
import dev.typer.annotation.Define;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.SortedBy;
import dev.typer.internal.tree.Identity;
import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.type.TypeFactory;

/**
 * Warns of Typer's annotations on classes that are no models: those nested in a model, and those of its values. A secret
 * in a record or a data class hides nothing.
 */
public final class StrayAnnotations {
    private final Set<Class<?>> visited = new HashSet<>();
    private final Set<Object> visitedTypes = Identity.setOf(List.of());
    private final TypeFactory types = TypeFactory.createDefaultInstance();

    private StrayAnnotations() {}

    /** The hierarchy is the model's class, and the classes and interfaces above it. */
    static void warnAround(ModelClass declared, Set<Class<?>> hierarchy) {
        StrayAnnotations search = new StrayAnnotations();
        for (Class<?> type : hierarchy) {
            if (type.getDeclaredAnnotation(SortedBy.class) != null) {
                DefinitionWarnings.warn(
                        type, "", "@SortedBy has no effect here; put it on a collection's getter or class");
            }
            if (type.isInterface() && type.isAnnotationPresent(Endpoint.class)) {
                DefinitionWarnings.warn(
                        type, "", "@Endpoint has no effect on an interface; put it on the model's class");
            }
            visitNested(type);
        }
        declared.properties.stream()
                .filter(property -> !property.getter().isAnnotationPresent(DontSave.class))
                .forEach(property -> search.visitValue(property.type()));
    }

    private static void visitNested(Class<?> outer) {
        try {
            Arrays.stream(outer.getDeclaredClasses()).forEach(StrayAnnotations::warnOf);
        } catch (LinkageError lacksOptionalLibrary) {
            // A class that cannot be loaded has no annotations to miss.
        }
    }

    private void visitValue(@Nullable JavaType type) {
        // A type may be its own argument, as in Enum<E extends Enum<E>>.
        if (type == null || !visitedTypes.add(type)) {
            return;
        }
        visitValue(type.isArrayType() ? type.getContentType() : null);
        type.getBindings().getTypeParameters().forEach(this::visitValue);
        Class<?> raw = type.getRawClass();
        if (raw.getClassLoader() == null
                || Model.class.isAssignableFrom(raw)
                || raw.isAssignableFrom(Subset.class)
                || JsonNode.class.isAssignableFrom(raw)
                || !visited.add(raw)) {
            return;
        }
        try {
            warnOf(raw);
            visitValue(type.getSuperClass());
            for (Field field : raw.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers()) && !field.isSynthetic()) {
                    visitValue(types.constructType(field.getGenericType()));
                }
            }
        } catch (LinkageError | TypeNotPresentException | IllegalArgumentException unresolvable) {
            // Looking for a mistake must not stop a model that works.
        }
    }

    /** Warns of the annotations on the methods of a class that is no model. An interface may be that of a model. */
    public static void warnOf(Class<?> type) {
        if (type.isInterface()
                || Model.class.isAssignableFrom(type)
                || type.getSimpleName().equals("DefaultImpls")) {
            return;
        }
        for (Method method : type.getDeclaredMethods()) {
            for (Annotation mark : method.isSynthetic() ? new Annotation[0] : method.getAnnotations()) {
                if (mark instanceof Define) {
                    checkDefiner(method);
                } else if (mark.annotationType().getPackageName().equals(Define.class.getPackageName())) {
                    DefinitionWarnings.warn(
                            method,
                            "@" + mark.annotationType().getSimpleName() + " has no effect, since "
                                    + type.getSimpleName()
                                    + " is not a model; make it an abstract class that extends Model");
                }
            }
        }
    }

    private static void checkDefiner(Method method) {
        Class<?> type = method.getDeclaringClass();
        Class<?> outer = type.getDeclaringClass();
        boolean isCompanion = outer != null
                && (outer.isInterface() || Model.class.isAssignableFrom(outer))
                && KotlinClass.of(outer).companionClass() == type;
        if (!isCompanion) {
            DefinitionWarnings.warn(
                    method,
                    "@Define has no effect here; move the method into the model's class, or in Kotlin into its"
                            + " companion object");
        }
    }
}
