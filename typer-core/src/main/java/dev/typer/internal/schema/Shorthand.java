package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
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
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonSerialize;

/** Turns a getter's annotations into the calls that they stand for. */
final class Shorthand {
    private static final List<Class<? extends Annotation>> UNSUPPORTED =
            List.of(JsonFormat.class, JsonSerialize.class, JsonDeserialize.class, JsonUnwrapped.class);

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

    static Spec specOf(ModelClass.Property property, Class<?> modelClass, Consumer<String> faults) {
        Spec spec = new Spec(property.name(), property.type());
        spec.getter = property.getter();
        spec.bits = property.isBits();
        spec.nullable = property.nullable();
        spec.nullableElements = hasNullableArgument(property.getter().getAnnotatedReturnType());
        AttributeType<Object> type = AttributeType.of(Object.class);
        for (Class<?> at = modelClass; at != null; at = at.getSuperclass()) {
            type = omitsNull(at.getAnnotation(JsonInclude.class)) ? type.omitNull() : type;
        }
        for (Method getter : property.declarations()) {
            for (Annotation mark : getter.getAnnotations()) {
                type = jackson(own(type, mark, spec), mark);
                if (UNSUPPORTED.contains(mark.annotationType())) {
                    faults.accept("@" + mark.annotationType().getSimpleName() + " has no effect on a model;"
                            + " use parse(...) and toJson(...) in a @Define method");
                }
            }
        }
        SpecEditor.edits(type).accept(spec);
        applyIgnoredProperties(spec, modelClass);
        return spec;
    }

    private static void applyIgnoredProperties(Spec spec, Class<?> modelClass) {
        Class<?> declarer = Subtypes.declarer(modelClass, JsonIgnoreProperties.class);
        JsonIgnoreProperties ignored = declarer == null ? null : declarer.getAnnotation(JsonIgnoreProperties.class);
        if (ignored == null
                || Arrays.stream(ignored.value())
                        .noneMatch(name -> name.equals(spec.name) || name.equals(spec.jsonName))) {
            return;
        }
        spec.readOnly |= ignored.allowGetters() && !ignored.allowSetters();
        spec.secret |= ignored.allowSetters() && !ignored.allowGetters();
        spec.dontSave |= !ignored.allowGetters() && !ignored.allowSetters();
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

    private static AttributeType<Object> jackson(AttributeType<Object> type, Annotation mark) {
        if (mark instanceof JsonProperty property) {
            AttributeType<Object> named = property.value().isEmpty() ? type : type.jsonName(property.value());
            return switch (property.access()) {
                case READ_ONLY -> named.readOnly();
                case WRITE_ONLY -> named.secret();
                default -> named;
            };
        } else if (mark instanceof JsonAlias alias) {
            return type.alias(alias.value());
        } else if (mark instanceof JsonInclude include && omitsNull(include)) {
            return type.omitNull();
        }
        return mark instanceof JsonIgnore ignore && ignore.value() ? type.dontSave() : type;
    }

    private static boolean omitsNull(@Nullable JsonInclude include) {
        return include != null
                && include.value() != JsonInclude.Include.ALWAYS
                && include.value() != JsonInclude.Include.USE_DEFAULTS;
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
