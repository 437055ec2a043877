package dev.typer.spring.internal.openapi;

import dev.typer.ModelCollection;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.Method;
import java.util.Arrays;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** One attribute as a property of its model's schema, which describes both requests and replies. */
final class AttributeSchema {
    private final ModelDescriber models;
    private final JsonSchemas json;
    private final AttributeDescription attribute;
    private final Annotation[] marks;

    AttributeSchema(ModelDescriber models, AttributeDescription attribute) {
        this.models = models;
        this.json = models.json;
        this.attribute = attribute;
        marks = Annotations.of(attribute);
    }

    void addTo(Schema<Object> object) {
        // Neither side ever sends a secret that is also read-only.
        if (!Annotations.isShown(attribute)
                || !attribute.isInView(models.view, models.settings)
                || (attribute.isReadOnly() && attribute.isSecret())) {
            return;
        }
        String key = attribute.jsonName(models.settings);
        object.addProperty(key, property());
        // A reply never has a secret, and a hook may leave its key out.
        if (!models.partial
                && isNeededToCreate(attribute)
                && !attribute.isSecret()
                && !attribute.hasCustomJson()
                && !mayBeOmitted()) {
            object.addRequiredItem(key);
        }
    }

    private boolean mayBeOmitted() {
        return attribute.isOmittedIfEmpty(models.settings)
                && !attribute.isRequired()
                && !Constraints.refuseEmpty(marks);
    }

    /** Whether a new record is invalid unless its client sends the attribute. */
    static boolean isNeededToCreate(AttributeDescription attribute) {
        if (attribute.isReadOnly() || attribute.hasDefault()) {
            return false;
        }
        Annotation[] marks = Annotations.of(attribute);
        JavaType type = attribute.type();
        boolean startsEmpty = type.isPrimitive() || type.isContainerType() || type.hasRawClass(String.class);
        return attribute.isNullable()
                ? refusesNull(attribute)
                : startsEmpty && (attribute.isRequired() || Constraints.refuseEmpty(marks));
    }

    private static boolean refusesNull(AttributeDescription attribute) {
        return attribute.isRequired() || Constraints.refuseNull(Annotations.of(attribute));
    }

    private Schema<?> property() {
        Schema<?> property = attribute.hasCustomJson() ? json.any() : constrained(value());
        JsonNode initial = attribute.scalarDefault();
        if (!models.partial && !attribute.isSecret() && initial != null && property.get$ref() == null) {
            property.setDefault(JsonMapper.shared().convertValue(initial, Object.class));
        }
        // In a merge patch, null resets any attribute.
        if (models.partial || (attribute.isNullable() && !refusesNull(attribute))) {
            property = json.nullable(property);
        }
        if (attribute.isReadOnly() || attribute.isSecret()) {
            property = json.extensible(property);
        }
        property.setReadOnly(attribute.isReadOnly() ? Boolean.TRUE : null);
        property.setWriteOnly(attribute.isSecret() ? Boolean.TRUE : null);
        if (!attribute.description().isEmpty()) {
            property = json.extensible(property).description(attribute.description());
        }
        Annotations.describe(property, marks);
        return property;
    }

    private Schema<?> constrained(Schema<?> value) {
        boolean refusesEmpty = attribute.isRequired() || Constraints.refuseEmpty(marks);
        Constraints.apply(value, marks, refusesEmpty && attribute.type().hasRawClass(String.class));
        return value;
    }

    private Schema<?> value() {
        TypeDescription target = attribute.target();
        if (target == null) {
            return new ValueSchemas(models, attribute.hasNullableElements(), isValidatedInside()).of(attribute.type());
        }
        boolean refers = attribute.isReference();
        Schema<?> item =
                refers ? models.id(target).description("The id of a " + target.name()) : models.reference(target);
        if (attribute.type().isMapLikeType()) {
            // A patch removes a key by null.
            return json.of("object").additionalProperties(models.partial ? json.nullable(item) : item);
        }
        return attribute.type().isTypeOrSubTypeOf(ModelCollection.class)
                ? json.array(item).uniqueItems(refers ? Boolean.TRUE : null)
                : item;
    }

    private boolean isValidatedInside() {
        Method getter = attribute.getter();
        return Constraints.cascade(marks)
                || (getter != null
                        && getter.getAnnotatedReturnType() instanceof AnnotatedParameterizedType generic
                        && Arrays.stream(generic.getAnnotatedActualTypeArguments())
                                .anyMatch(argument -> Constraints.cascade(argument.getAnnotations())));
    }
}
