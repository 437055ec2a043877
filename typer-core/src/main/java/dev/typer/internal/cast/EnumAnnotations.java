package dev.typer.internal.cast;

import com.fasterxml.jackson.annotation.JacksonAnnotation;
import com.fasterxml.jackson.annotation.JacksonAnnotationsInside;
import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonClassDescription;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonEnumDefaultValue;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonKey;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonValue;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.EnumNaming;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonNaming;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.util.Converter;

/** Jackson's annotations on an enum, on its interfaces and on its mix-in. Reading them needs no mapper. */
final class EnumAnnotations {
    /** These hand the whole of an enum's JSON over to Jackson. */
    private static final Set<Class<?>> OWN_FORM =
            Set.of(JsonValue.class, JsonCreator.class, JsonFormat.class, JsonSerialize.class, JsonDeserialize.class);

    private static final Set<Class<?>> APPLIED_ON_TYPE = Set.of(
            EnumNaming.class, JsonFormat.class, JsonSerialize.class, JsonDeserialize.class, JsonClassDescription.class);
    private static final Set<Class<?>> APPLIED_ON_CONSTANT =
            Set.of(JsonProperty.class, JsonAlias.class, JsonEnumDefaultValue.class, JsonPropertyDescription.class);

    /** {@code @JsonIgnore} gets what it asks for, since no property is written. */
    private static final Set<Class<?>> APPLIED_ON_MEMBER =
            Set.of(JsonValue.class, JsonKey.class, JsonCreator.class, JsonIgnore.class, JsonPropertyDescription.class);

    private static final String USE_HOOKS = "use parse(...) and toJson(...) on the attribute";
    private static final Map<Class<?>, String> ALTERNATIVES = Map.of(
            JsonNaming.class, "use @EnumNaming",
            JsonIgnoreProperties.class, "for unknown names, mark a constant @JsonEnumDefaultValue",
            JsonIgnore.class, "to refuse a constant, use check(...) on the attribute",
            JsonCreator.class, "put it on a static method",
            JsonRootName.class, "to name the attribute, put @JsonProperty on its getter");

    private record Mark(AnnotatedElement place, Annotation annotation) {
        boolean isOnConstant() {
            return place instanceof Field field && field.isEnumConstant();
        }
    }

    private final Class<?> type;
    private final List<Mark> marks = new ArrayList<>();

    /** Jackson never calls an enum's constructor. */
    private final List<Mark> onConstructors = new ArrayList<>();

    EnumAnnotations(Class<?> type, @Nullable Class<?> mixIn) {
        this.type = type;
        if (mixIn != null) {
            collect(mixIn);
        }
        collect(type);
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            collect(constructor, constructor, new HashSet<>(), onConstructors);
        }
    }

    private void collect(Class<?> declarer) {
        Stream.<AnnotatedElement[]>of(
                        new AnnotatedElement[] {declarer}, declarer.getDeclaredFields(), declarer.getDeclaredMethods())
                .flatMap(Arrays::stream)
                .forEach(place -> collect(place, place, new HashSet<>(), marks));
        Arrays.stream(declarer.getInterfaces()).forEach(this::collect);
    }

    private static void collect(
            AnnotatedElement place, AnnotatedElement holder, Set<Class<?>> bundles, List<Mark> marks) {
        for (Annotation annotation : holder.getDeclaredAnnotations()) {
            Class<? extends Annotation> kind = annotation.annotationType();
            if (kind.isAnnotationPresent(JacksonAnnotationsInside.class)) {
                if (bundles.add(kind)) {
                    collect(place, kind, bundles, marks);
                }
            } else if (kind.isAnnotationPresent(JacksonAnnotation.class) && kind != JacksonAnnotationsInside.class) {
                marks.add(new Mark(place, annotation));
            }
        }
    }

    /** Whether the enum's own class gives it a form, which may be an object. Such an enum has no {@link Casts#scalar}. */
    boolean declaresOwnForm() {
        return marks.stream()
                .filter(mark -> type == (mark.place instanceof Member member ? member.getDeclaringClass() : mark.place))
                .anyMatch(mark -> OWN_FORM.stream()
                        .anyMatch(kind -> mark.place.isAnnotationPresent(kind.asSubclass(Annotation.class))));
    }

    /** Like {@link #declaresOwnForm}, but the annotation may be inherited. */
    boolean hasOwnForm() {
        return marks.stream().anyMatch(mark -> OWN_FORM.contains(mark.annotation.annotationType()));
    }

    boolean has(Class<? extends Annotation> kind) {
        return marks.stream().anyMatch(mark -> kind.isInstance(mark.annotation));
    }

    /** Whether code of the user's own turns JSON into a constant. */
    boolean hasOwnReader() {
        JsonDeserialize reader = onType(JsonDeserialize.class);
        return (reader != null
                        && (reader.using() != ValueDeserializer.None.class
                                || reader.converter() != Converter.None.class))
                || marks.stream()
                        .anyMatch(mark -> mark.annotation instanceof JsonCreator creator
                                && creator.mode() != JsonCreator.Mode.DISABLED);
    }

    /** What the enum's {@code @JsonFormat} says of a feature; null if nothing. */
    @Nullable
    Boolean feature(JsonFormat.Feature feature) {
        JsonFormat format = onType(JsonFormat.class);
        return format == null ? null : JsonFormat.Features.construct(format).get(feature);
    }

    private <A extends Annotation> @Nullable A onType(Class<A> kind) {
        return first(marks.stream().filter(mark -> mark.place instanceof Class<?>), kind);
    }

    <A extends Annotation> @Nullable A on(Enum<?> constant, Class<A> kind) {
        return first(
                marks.stream()
                        .filter(mark -> mark.place instanceof Field field
                                && field.getName().equals(constant.name())),
                kind);
    }

    private static <A extends Annotation> @Nullable A first(Stream<Mark> marks, Class<A> kind) {
        return marks.map(Mark::annotation)
                .filter(kind::isInstance)
                .map(kind::cast)
                .findFirst()
                .orElse(null);
    }

    /** One message for each kind of annotation that has no effect. */
    List<String> warnings() {
        JsonFormat format = onType(JsonFormat.class);
        boolean asObject = format != null
                && (format.shape() == JsonFormat.Shape.OBJECT || format.shape() == JsonFormat.Shape.POJO);
        Set<Class<?>> told = new HashSet<>();
        return Stream.concat(marks.stream().filter(mark -> !isApplied(mark, asObject)), onConstructors.stream())
                .filter(mark -> told.add(mark.annotation.annotationType()))
                .map(this::warning)
                .toList();
    }

    private boolean isApplied(Mark mark, boolean asObject) {
        Class<?> kind = mark.annotation.annotationType();
        if (mark.isOnConstant()) {
            return APPLIED_ON_CONSTANT.contains(kind);
        } else if (asObject
                || (mark.place instanceof Member member ? member.getDeclaringClass() : mark.place) != type) {
            // An interface's annotations may be meant for its other classes.
            return true;
        } else if (mark.place instanceof Class<?>) {
            return APPLIED_ON_TYPE.contains(kind) || (kind == JsonTypeInfo.class && declaresOwnForm());
        }
        // Jackson applies a serializer or a format to what @JsonValue gives.
        return APPLIED_ON_MEMBER.contains(kind) || mark.place.isAnnotationPresent(JsonValue.class);
    }

    private String warning(Mark mark) {
        Class<?> kind = mark.annotation.annotationType();
        String usual = mark.isOnConstant()
                ? "to rename a constant, use @JsonProperty; for another form, " + USE_HOOKS
                : "to write the enum as an object, add @JsonFormat(shape = OBJECT); for another form, " + USE_HOOKS;
        String place = type.getSimpleName()
                + (mark.place instanceof Member member && !(member instanceof Constructor<?>)
                        ? "." + member.getName()
                        : "");
        return "@" + kind.getSimpleName() + " on the enum " + place + " has no effect in a model; "
                + ALTERNATIVES.getOrDefault(kind, usual);
    }
}
