package dev.typer.internal.schema;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.Settings;
import dev.typer.annotation.ChangeEvents;
import dev.typer.annotation.Default;
import dev.typer.annotation.DontSave;
import dev.typer.annotation.Endpoint;
import dev.typer.annotation.FetchOnAccess;
import dev.typer.annotation.Id;
import dev.typer.annotation.Indexed;
import dev.typer.annotation.MemberOf;
import dev.typer.annotation.ReadOnly;
import dev.typer.annotation.RefTo;
import dev.typer.annotation.Required;
import dev.typer.annotation.Secret;
import dev.typer.annotation.SortedBy;
import dev.typer.annotation.SubsetOf;
import dev.typer.annotation.Unique;
import dev.typer.annotation.UpdatedAt;
import dev.typer.annotation.Version;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.text.JsonText;
import dev.typer.schema.AttributeType;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Method;
import java.util.Arrays;

/** Turns a getter's annotations into the calls that they stand for. */
final class Shorthand {
    private Shorthand() {}

    static boolean isNullable(AnnotatedType type) {
        return Arrays.stream(type.getAnnotations())
                .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Nullable"));
    }

    private static boolean hasNullableArgument(AnnotatedType type) {
        return type instanceof AnnotatedParameterizedType generic
                && Arrays.stream(generic.getAnnotatedActualTypeArguments())
                        .anyMatch(argument -> isNullable(argument) || hasNullableArgument(argument));
    }

    static Spec specOf(ModelClass.Property property, ModelClass declared) {
        Spec spec = new Spec(property.name(), property.type());
        spec.getter = property.getter();
        spec.bits = property.isBits();
        spec.nullable = property.nullable();
        spec.nullableElements = hasNullableArgument(property.getter().getAnnotatedReturnType());
        if (property.kotlin() != null) {
            KotlinSpecs.declare(spec, property.kotlin(), property.getter());
        }
        AttributeType<Object> type = AttributeType.of(Object.class);
        for (Method getter : property.declarations()) {
            for (Annotation mark : getter.getAnnotations()) {
                type = own(type, mark, spec);
            }
        }
        SpecEditor.edits(type).accept(spec);
        JacksonSpecs.apply(spec, property, declared);
        return spec;
    }

    private static AttributeType<Object> own(AttributeType<Object> type, Annotation mark, Spec spec) {
        if (mark instanceof Required required) {
            return type.required(required.message());
        } else if (mark instanceof Default initial) {
            return type.defaultJson(asJson(initial.value(), spec));
        } else if (mark instanceof MemberOf member) {
            return (member.value().isEmpty() ? type.memberOf() : type.memberOf(member.value()))
                    .onDelete(member.onDelete());
        } else if (mark instanceof SubsetOf subset) {
            return (subset.value().isEmpty() ? type.subsetOf() : type.subsetOf(subset.value()))
                    .onDelete(subset.onDelete());
        } else if (mark instanceof RefTo reference) {
            return reference.items() ? type.refsTo() : type.refTo();
        } else if (mark instanceof Endpoint endpoint) {
            return type.endpoint(endpoint.value());
        } else if (mark instanceof FetchOnAccess lazy) {
            return lazy.live() ? type.live() : type.fetchOnAccess();
        } else if (mark instanceof SortedBy sorted) {
            return type.sortedBy(sorted.value());
        } else if (mark instanceof ChangeEvents events) {
            return type.changeEvents(events.value());
        } else if (mark instanceof Id) {
            return type.id();
        } else if (mark instanceof Version) {
            return type.version();
        } else if (mark instanceof UpdatedAt) {
            return type.updatedAt();
        } else if (mark instanceof Indexed) {
            return type.indexed();
        } else if (mark instanceof Unique unique) {
            return unique.ignoreCase() ? type.uniqueIgnoringCase() : type.unique();
        } else if (mark instanceof ReadOnly) {
            return type.readOnly();
        } else if (mark instanceof Secret) {
            return type.secret();
        }
        return mark instanceof DontSave ? type.dontSave() : type;
    }

    private static String asJson(String given, Spec spec) {
        try {
            if (!spec.type.hasRawClass(String.class)) {
                JsonText.parse(given, Limits.defaults());
                return given;
            }
        } catch (MalformedJsonException bareText) {
            // Such as an enum's constant or a date, which is cast from text.
        }
        return Sink.text(Fronts.inner(Settings.defaults()), json -> json.writeString(given));
    }
}
