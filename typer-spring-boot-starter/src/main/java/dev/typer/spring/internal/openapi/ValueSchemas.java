package dev.typer.spring.internal.openapi;

import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.record.ServedJson;
import io.swagger.v3.oas.models.media.Schema;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.springframework.util.ClassUtils;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Describes the value of an attribute or a computed property as Typer writes it. Each call makes a new schema.
 *
 * @param hasNulls whether lists and maps may hold null
 * @param isValidated whether the Jakarta constraints inside a record or another class are checked
 */
record ValueSchemas(ModelDescriber models, boolean hasNulls, boolean isValidated) {
    /** Two of these that differ in Java differ in JSON too, which 1.0 and 1.00 do not. */
    private static final Set<Class<?>> DISTINCT_IN_JSON = Set.of(String.class, Integer.class, Long.class, UUID.class);

    Schema<?> of(JavaType type) {
        JsonSchemas json = models.json;
        Class<?> raw = type.getRawClass();
        Schema<?> node = models.ofNode(type);
        Schema<?> known = node == null ? ScalarSchemas.of(raw, json) : node;
        if (known != null) {
            return known;
        } else if (raw.isEnum()) {
            return constantsOf(raw);
        } else if (type.isJavaLangObject() || type.isTypeOrSubTypeOf(JsonNode.class)) {
            return raw == ObjectNode.class
                    ? json.of("object")
                    : raw == ArrayNode.class ? json.array(json.any()) : json.any();
        } else if (!TypeDescription.isBoundByJackson(type)) {
            if (type.isMapLikeType()) {
                // A merge patch removes a key by null.
                return json.of("object").additionalProperties(element(type, hasNulls || models.partial));
            } else if (type.isCollectionLikeType()) {
                return json.array(element(type, hasNulls)).uniqueItems(hasDistinctItems(type) ? Boolean.TRUE : null);
            } else if (type.isReferenceType()) {
                return element(type, true);
            }
        }
        return BoundSchema.of(type, models, isValidated);
    }

    private Schema<?> element(JavaType container, boolean nullable) {
        Schema<?> element = of(container.getContentType());
        return nullable ? models.json.nullable(element) : element;
    }

    private static boolean hasDistinctItems(JavaType type) {
        Class<?> item =
                ClassUtils.resolvePrimitiveIfNecessary(type.getContentType().getRawClass());
        return type.isTypeOrSubTypeOf(Set.class) && (item.isEnum() || DISTINCT_IN_JSON.contains(item));
    }

    /** Writes each constant, since annotations and settings decide what it looks like. */
    private Schema<?> constantsOf(Class<?> type) {
        List<JsonNode> constants = Arrays.stream(type.getEnumConstants())
                .map(constant -> {
                    ByteArrayOutputStream text = new ByteArrayOutputStream();
                    ServedJson.write(constant, models.settings, null, text);
                    return JsonMapper.shared().readTree(text.toByteArray());
                })
                .distinct()
                .toList();
        Schema<Object> schema = constants.stream().allMatch(JsonNode::isString)
                ? models.json.of("string")
                : constants.stream().allMatch(JsonNode::isIntegralNumber)
                        ? models.json.of("integer")
                        : models.json.any();
        constants.forEach(
                constant -> schema.addEnumItemObject(JsonMapper.shared().convertValue(constant, Object.class)));
        return schema;
    }
}
