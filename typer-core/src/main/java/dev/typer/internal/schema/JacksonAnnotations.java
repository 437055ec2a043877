package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonView;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.cfg.MapperConfig;

/**
 * Jackson's annotations in one model class. It notes each that is asked for, and warns of all the others, so none is
 * ignored in silence, not even one that a later Jackson adds.
 */
public final class JacksonAnnotations {
    private static final Set<String> PACKAGES = Set.of(
            "com.fasterxml.jackson.annotation",
            "tools.jackson.databind.annotation",
            "com.fasterxml.jackson.databind.annotation");

    /** Those that apply to a class, here or through Jackson's own calls. */
    private static final Set<Class<?>> OF_CLASSES = Set.of(
            JsonClassDescription.class,
            JsonIgnoreProperties.class,
            JsonInclude.class,
            JsonNaming.class,
            JsonPropertyOrder.class,
            JsonRootName.class,
            JsonView.class);

    /** A bundle must not bring these in, since the records that are stored already would lack the type key. */
    private static final Set<Class<?>> OF_CLASSES_DIRECTLY =
            Set.of(JsonTypeInfo.class, JsonSubTypes.class, JsonTypeName.class);

    private final Set<List<Object>> applied = ConcurrentHashMap.newKeySet();

    /** The annotations on an element, then those that a {@code @JacksonAnnotationsInside} bundle stands for. */
    static List<Annotation> on(AnnotatedElement element) {
        List<Annotation> all = new ArrayList<>(List.of(element.getDeclaredAnnotations()));
        for (int i = 0; i < all.size(); i++) {
            Class<? extends Annotation> type = all.get(i).annotationType();
            if (type.isAnnotationPresent(JacksonAnnotationsInside.class)) {
                Arrays.stream(type.getDeclaredAnnotations())
                        .filter(inner ->
                                all.stream().noneMatch(known -> known.annotationType() == inner.annotationType()))
                        .forEach(all::add);
            }
        }
        all.removeIf(mark -> mark instanceof JacksonAnnotationsInside
                || !PACKAGES.contains(mark.annotationType().getPackageName()));
        return all;
    }

    /** The annotation of the nearest class or interface that has it, or null. */
    public static <A extends Annotation> @Nullable A inherited(@Nullable Class<?> type, Class<A> mark) {
        if (type == null) {
            return null;
        }
        A found = on(type).stream()
                .filter(mark::isInstance)
                .map(mark::cast)
                .findFirst()
                .orElse(null);
        found = found == null ? inherited(type.getSuperclass(), mark) : found;
        for (Class<?> face : type.getInterfaces()) {
            found = found == null ? inherited(face, mark) : found;
        }
        return found;
    }

    /** The annotation of the last element that has it, or null. The caller applies it. */
    <A extends Annotation> @Nullable A take(List<? extends AnnotatedElement> elements, Class<A> mark) {
        List<Annotation> found = takeAll(elements, mark::isInstance);
        return found.isEmpty() ? null : mark.cast(found.get(found.size() - 1));
    }

    /** The annotations that pass, in the order of the elements. The caller applies them. */
    List<Annotation> takeAll(List<? extends AnnotatedElement> elements, Predicate<Annotation> test) {
        List<Annotation> found = new ArrayList<>();
        for (AnnotatedElement element : elements) {
            for (Annotation mark : on(element)) {
                if (test.test(mark)) {
                    found.add(mark);
                    applied.add(List.of(element, mark.annotationType()));
                }
            }
        }
        return found;
    }

    /** Warns of the annotations in a class that nothing has taken. */
    void warnOfOthers(Class<?> type) {
        for (Annotation mark : on(type)) {
            Class<? extends Annotation> kind = mark.annotationType();
            if (OF_CLASSES.contains(kind) || (OF_CLASSES_DIRECTLY.contains(kind) && type.isAnnotationPresent(kind))) {
                warnOfOptions(type, "", mark);
            } else {
                warn(type, "", mark, JacksonAlternatives.onClass(kind));
            }
        }
        for (Field field : type.getDeclaredFields()) {
            warnOfOthers(field, "." + field.getName(), field);
        }
        List<Executable> executables = new ArrayList<>(List.of(type.getDeclaredMethods()));
        executables.addAll(List.of(type.getDeclaredConstructors()));
        for (Executable executable : executables) {
            String place = (executable instanceof Method ? "." + executable.getName() : "") + "()";
            warnOfOthers(executable, place, executable);
            Arrays.stream(executable.getParameters()).forEach(parameter -> warnOfOthers(executable, place, parameter));
        }
    }

    private void warnOfOthers(Member member, String place, AnnotatedElement element) {
        for (Annotation mark : member.isSynthetic() ? List.<Annotation>of() : on(element)) {
            if (applied.contains(List.of(element, mark.annotationType()))) {
                warnOfOptions(member.getDeclaringClass(), place, mark);
            } else if (!(mark instanceof JsonIgnore)) {
                // What is no attribute is ignored anyway.
                warn(member.getDeclaringClass(), place, mark, JacksonAlternatives.onMember(mark.annotationType()));
            }
        }
    }

    private static void warnOfOptions(Class<?> type, String place, Annotation mark) {
        JacksonAlternatives.ofOptions(mark)
                .forEach((option, alternative) ->
                        DefinitionWarnings.warn(type, place, option + " has no effect on a model; " + alternative));
    }

    private static void warn(Class<?> type, String place, Annotation mark, String alternative) {
        DefinitionWarnings.warn(
                type, place, "@" + mark.annotationType().getSimpleName() + " has no effect here; " + alternative);
    }

    /** A collection class is always written as an array of its models. */
    public static void warnOfAll(Class<?> collectionClass) {
        on(collectionClass).stream()
                .filter(mark -> !(mark instanceof JsonRootName || mark instanceof JsonClassDescription))
                .forEach(mark -> warn(collectionClass, "", mark, "put it on the class of the models"));
    }

    /** A model's definition is the same for every mapper, so it cannot follow one mapper's mix-in. */
    public static void warnOfMixIns(@Nullable Class<?> type, MapperConfig<?> mapper) {
        if (type != null && type != Object.class) {
            Class<?> mixIn = mapper.findMixInClassFor(type);
            if (mixIn != null) {
                DefinitionWarnings.warn(
                        type,
                        "",
                        "the mix-in " + mixIn.getSimpleName()
                                + " has no effect on a model; put its annotations on the model");
            }
            warnOfMixIns(type.getSuperclass(), mapper);
            Arrays.stream(type.getInterfaces()).forEach(face -> warnOfMixIns(face, mapper));
        }
    }
}
