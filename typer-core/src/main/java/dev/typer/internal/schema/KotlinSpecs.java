package dev.typer.internal.schema;

import dev.typer.annotation.OnDelete;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.cast.FunctionCast;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.validation.Constraints;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Applies what a Kotlin property declares to its attribute: its own name, its nullability and its value class. */
final class KotlinSpecs {
    private KotlinSpecs() {}

    /** Runs before the annotations and the definition, which may go by Kotlin's name. */
    static void declare(Spec spec, KotlinProperty property, Method getter) {
        Stream.of(property.name(), AccessorNames.beanName(getter))
                .filter(name -> name != null && !name.equals(spec.name))
                .distinct()
                .forEach(spec.otherNames::add);
        spec.nonNull = property.nonNull();
        spec.nullable |= property.valueClass() != null && !property.nonNull();
        spec.nullableElements |= property.nullableElements();
        spec.valueClass = spec.isModel() || spec.isCollection() || spec.isModelMap() ? null : property.valueClass();
    }

    /** Runs after the definition, which may give a default or allow null. */
    static void settle(Spec spec) {
        settleNull(spec);
        settleElements(spec);
        settleKeys(spec);
        if (spec.valueClass != null) {
            settleValueClass(spec, spec.valueClass);
        }
    }

    private static void settleNull(Spec spec) {
        // No input is expected to have these, so the application or the endpoint must be free to set them later.
        boolean isSetLater = spec.id || spec.version || spec.readOnly || spec.dontSave || spec.refTo;
        if (spec.nonNull && spec.onDelete == OnDelete.CLEAR && !spec.subset) {
            warn(spec, "CLEAR sets it to null, which its type does not allow; add a question mark to the type");
            spec.nonNull = false;
        }
        spec.nonNull &= !spec.nullable && !isSetLater && !FunctionCast.isFunction(spec.type.getRawClass());
        if (!spec.nonNull || spec.type.isPrimitive() || spec.isCollection() || spec.isModelMap()) {
            return;
        }
        if (spec.isModel()) {
            require(spec);
            return;
        }
        var cast = Casts.of(spec.type, spec.nullableElements);
        // An Optional is empty in place of null.
        spec.nonNull = cast.absent() == null;
        if (spec.nonNull && !spec.hasDefault() && cast.initial() == null) {
            require(spec);
        }
    }

    /** Jackson reads arrays and some containers, and lets null into them whatever their type says. */
    private static void settleElements(Spec spec) {
        JavaType content = spec.type.getContentType();
        boolean holdsValues = spec.type.isContainerType() && !spec.isCollection() && !spec.isModelMap();
        if (holdsValues && !spec.nullableElements && !content.isJavaLangObject() && !content.isPrimitive()) {
            spec.checks.add(new Spec.Check((model, value) -> !holdsNull(value), "must not hold null"));
        }
    }

    private static boolean holdsNull(@Nullable Object value) {
        Object items = value instanceof Map<?, ?> map
                ? map.values()
                : value instanceof Object[] array ? Arrays.asList(array) : value;
        return items instanceof Collection<?> all && all.stream().anyMatch(Objects::isNull);
    }

    private static void require(Spec spec) {
        if (spec.required == null) {
            spec.required = "Required";
            spec.mayBeEmpty = true;
        }
    }

    /** An attribute with a JSON name of its own still reads the key that the compiler made up, which records may have. */
    private static void settleKeys(Spec spec) {
        boolean isNamed = spec.jsonName != null || spec.furtherName != null;
        Stream.concat(Stream.of(spec.name), spec.otherNames.stream())
                .filter(name -> !isNamed || isMangled(name))
                .forEach(spec.implicitAliases::add);
        if (isMangled(spec.name) && !isNamed && !spec.dontSave && !spec.otherNames.isEmpty()) {
            warn(
                    spec,
                    "its JSON name is \"" + spec.name + "\", which changes if the Kotlin module or class is renamed;"
                            + " choose one with @get:JsonProperty");
        }
    }

    private static boolean isMangled(String name) {
        return name.contains("$") || name.contains("-");
    }

    /** The attribute stores the content, and hooks and checks are written for the value class. */
    private static void settleValueClass(Spec spec, ValueClass valueClass) {
        if (valueClass.isOfKotlinItself()) {
            warn(
                    spec,
                    "the JSON has the " + spec.type.getRawClass().getSimpleName() + " inside the " + valueClass.name()
                            + ", which may be another number; use Long or java.time.Duration");
        }
        if (valueClass.annotations().anyMatch(mark -> Constraints.isConstraint(mark.annotationType()))) {
            warn(
                    spec,
                    "the constraints inside " + valueClass.name()
                            + " are not checked; use require(...) in its init block");
        }
        spec.checks.add(
                0, new Spec.Check((model, value) -> valueClass.accepts(value), "is not a valid " + valueClass.name()));
        spec.watchers.replaceAll(watcher -> (model, value) -> watcher.accept(model, valueClass.wrap(value)));
        var toJson = spec.toJson;
        if (toJson != null) {
            spec.toJson = (value, config) -> toJson.apply(
                    Objects.requireNonNull(spec.hasJacksonForm ? ValueClass.unwrap(value) : valueClass.wrap(value)),
                    config);
        }
        if (!valueClass.isType(Objects.requireNonNull(spec.getter).getReturnType())) {
            spec.getHooks.add((model, value) -> ValueClass.unwrap(value));
        }
    }

    private static void warn(Spec spec, String problem) {
        DefinitionWarnings.warn(
                Objects.requireNonNull(spec.getter).getDeclaringClass(),
                "." + (spec.otherNames.isEmpty() || !isMangled(spec.name) ? spec.name : spec.otherNames.get(0)),
                problem);
    }
}
