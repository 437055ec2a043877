package dev.typer.spring.internal.openapi;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.annotation.Annotation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.BeanProperty;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.annotation.JsonSerialize;
import tools.jackson.databind.jsonFormatVisitors.JsonArrayFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonBooleanFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatTypes;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitable;
import tools.jackson.databind.jsonFormatVisitors.JsonFormatVisitorWrapper;
import tools.jackson.databind.jsonFormatVisitors.JsonIntegerFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonMapFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonNumberFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonObjectFormatVisitor;
import tools.jackson.databind.jsonFormatVisitors.JsonStringFormatVisitor;
import tools.jackson.databind.ser.BeanPropertyWriter;

/**
 * Asks the application's mapper what it writes for a record or another class. Swagger would ask a Jackson 2 mapper of its own,
 * which has other names and formats, and would not allow null. Where a serializer does not say, any JSON is allowed.
 */
final class BoundSchema extends JsonFormatVisitorWrapper.Base {
    /** With one of these, a serializer writes something other than what it reports. */
    private static final List<Class<? extends Annotation>> RESHAPING =
            List.of(JsonTypeInfo.class, JsonIdentityInfo.class, JsonRawValue.class);

    private final ModelDescriber models;
    private final JsonSchemas json;
    private final boolean isValidated;

    /** Whether an annotation on the property chooses the text, so that the class says nothing of its format. */
    private final boolean isReformatted;

    private Schema<?> schema;

    private BoundSchema(ModelDescriber models, boolean isValidated, boolean isReformatted) {
        this.models = models;
        this.json = models.json;
        this.isValidated = isValidated;
        this.isReformatted = isReformatted;
        schema = json.any();
    }

    static Schema<?> of(JavaType type, ModelDescriber models, boolean isValidated) {
        return new BoundSchema(models, isValidated, false)
                .describe(type, visitor -> models.mapper.acceptJsonFormatVisitor(type, visitor));
    }

    private Schema<?> describe(JavaType type, Consumer<BoundSchema> visit) {
        Class<?> raw = type.getRawClass();
        Schema<?> node = models.ofNode(type);
        if (node != null) {
            return node;
        } else if (raw == byte[].class || raw == ByteBuffer.class || raw == BitSet.class) {
            return json.of("string").format("byte");
        } else if (raw == char[].class) {
            return json.of("string");
        } else if (isReshaped(raw)) {
            return json.any();
        }
        try {
            visit.accept(this);
        } catch (JacksonException cannotSay) {
            return json.any();
        }
        return schema;
    }

    private static boolean isReshaped(Class<?> type) {
        JsonFormat format = AnnotationUtils.findAnnotation(type, JsonFormat.class);
        return (format != null && format.shape() == JsonFormat.Shape.ARRAY)
                || RESHAPING.stream().anyMatch(mark -> AnnotationUtils.findAnnotation(type, mark) != null);
    }

    /** A property, an item or a value of a map. */
    private Schema<?> part(JavaType type, JsonFormatVisitable serializer, boolean validated, boolean reformatted) {
        BoundSchema part = new BoundSchema(models, validated, reformatted);
        part.setContext(getContext());
        return part.describe(type, visitor -> serializer.acceptJsonFormatVisitor(visitor, type));
    }

    private Schema<?> orNull(JavaType type, Schema<?> value) {
        return type.isPrimitive() ? value : json.nullable(value);
    }

    private void scalar(JavaType type, String jsonType) {
        Schema<?> usual = isReformatted ? null : ScalarSchemas.of(type.getRawClass(), json);
        schema = usual != null && jsonType.equals(usual.getType()) ? usual : json.of(jsonType);
    }

    @Override
    public JsonStringFormatVisitor expectStringFormat(JavaType type) {
        scalar(type, "string");
        return new JsonStringFormatVisitor.Base() {
            @Override
            public void enumTypes(Set<String> constants) {
                schema = json.oneText(new ArrayList<>(constants));
            }
        };
    }

    @Override
    public @Nullable JsonIntegerFormatVisitor expectIntegerFormat(JavaType type) {
        // A time that is written as a timestamp reports an integer, though it may have a fraction.
        scalar(type, type.getRawClass().getPackageName().equals("java.time") ? "number" : "integer");
        return null;
    }

    @Override
    public @Nullable JsonNumberFormatVisitor expectNumberFormat(JavaType type) {
        scalar(type, "number");
        return null;
    }

    @Override
    public @Nullable JsonBooleanFormatVisitor expectBooleanFormat(JavaType type) {
        scalar(type, "boolean");
        return null;
    }

    @Override
    public JsonArrayFormatVisitor expectArrayFormat(JavaType type) {
        schema = json.array(json.any());
        return new JsonArrayFormatVisitor.Base(getContext()) {
            @Override
            public void itemsFormat(JsonFormatVisitable serializer, JavaType item) {
                schema.setItems(orNull(item, part(item, serializer, isValidated, isReformatted)));
            }

            @Override
            public void itemsFormat(JsonFormatTypes format) {
                if (format != JsonFormatTypes.ANY) {
                    JavaType item = type.getContentType();
                    schema.setItems(item == null ? json.of(format.value()) : orNull(item, json.of(format.value())));
                }
            }
        };
    }

    @Override
    public JsonMapFormatVisitor expectMapFormat(JavaType type) {
        schema = json.of("object");
        return new JsonMapFormatVisitor.Base(getContext()) {
            @Override
            public void valueFormat(JsonFormatVisitable serializer, JavaType value) {
                schema.setAdditionalProperties(orNull(value, part(value, serializer, isValidated, isReformatted)));
            }
        };
    }

    @Override
    public @Nullable JsonObjectFormatVisitor expectObjectFormat(JavaType type) {
        if (type.isAbstract()) {
            // The value's own class decides, and may be a scalar.
            return null;
        }
        // Swagger has its own schema of the class under the plain name, if a handler takes or returns it.
        String name = models.names.of(List.of(type, isValidated), type.getRawClass(), nameOf(type) + "Value");
        Schema<Object> object = json.of("object");
        schema = json.ref(name);
        if (!models.register(name, object)) {
            return null;
        }
        Annotations.describe(object, type.getRawClass().getDeclaredAnnotations());
        return new JsonObjectFormatVisitor.Base(getContext()) {
            @Override
            public void property(BeanProperty property) {
                addProperty(object, property);
            }

            @Override
            public void optionalProperty(BeanProperty property) {
                addProperty(object, property);
            }
        };
    }

    private static String nameOf(JavaType type) {
        Class<?> raw = type.getRawClass();
        return Stream.concat(
                        Stream.of(Objects.requireNonNullElse(Annotations.nameOf(raw), raw.getSimpleName())),
                        type.getBindings().getTypeParameters().stream().map(BoundSchema::nameOf))
                .collect(Collectors.joining());
    }

    private static Annotation[] annotationsOf(BeanProperty property) {
        try {
            return property.getMember().annotations().toArray(Annotation[]::new);
        } catch (NullPointerException none) {
            // Jackson 3.0 throws this for a member that has no annotations.
            return new Annotation[0];
        }
    }

    private void addProperty(Schema<Object> object, BeanProperty property) {
        Annotation[] marks = annotationsOf(property);
        if (Annotations.hide(marks)) {
            return;
        }
        JavaType type = property.getType();
        JsonFormat format = property.getAnnotation(JsonFormat.class);
        Schema<?> value = json.any();
        if (RESHAPING.stream().allMatch(mark -> property.getAnnotation(mark) == null)
                && (format == null || format.shape() != JsonFormat.Shape.ARRAY)) {
            JsonFormatVisitable serializer = property instanceof BeanPropertyWriter writer && writer.hasSerializer()
                    ? writer.getSerializer()
                    : getContext().findPrimaryPropertySerializer(type, property);
            boolean reformatted = format != null || property.getAnnotation(JsonSerialize.class) != null;
            value = part(type, serializer, isValidated && Constraints.cascade(marks), reformatted);
        }
        if (isValidated) {
            Constraints.apply(value, marks, false);
        }
        value = orNull(type, value);
        Annotations.describe(value, marks);
        object.addProperty(property.getName(), value);
    }
}
