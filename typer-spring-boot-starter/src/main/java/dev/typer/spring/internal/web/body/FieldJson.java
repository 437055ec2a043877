package dev.typer.spring.internal.web.body;

import dev.typer.ValidationError;
import dev.typer.internal.text.Trees;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.introspect.BeanPropertyDefinition;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/** Turns the fields of one attribute that is no nested model into its JSON. */
final class FieldJson {
    private final FieldTexts texts;
    private final List<ValidationError> errors;
    private final boolean edits;

    /** What was typed into each field. */
    final Map<BodyPaths.Place, String> typed = new LinkedHashMap<>();

    /** @param edits whether the page has shown this model, so that a field may have come back untouched */
    FieldJson(FieldTexts texts, List<ValidationError> errors, boolean edits) {
        this.texts = texts;
        this.errors = errors;
        this.edits = edits;
    }

    /**
     * A missing node leaves the value as it is, and a {@link POJONode} holds one that a format has read.
     *
     * @param current gives the JSON that the value has now
     */
    JsonNode of(FormField field, FieldTarget target, BodyPaths.Place place, Supplier<JsonNode> current) {
        if (field.isStep()) {
            return target.isList()
                    ? elements(field, target, place, current)
                    : entries(field, target, place, current.get());
        }
        List<String> values = Objects.requireNonNull(field.values);
        typed.put(place, String.join(",", values));
        boolean isOneInput = values.size() == 1 && !field.marked;
        if (edits && isOneInput && values.get(0).equals(texts.print(target, place.field()))) {
            // The text may say less than the value: nothing of a secret, or only two decimals.
            return MissingNode.getInstance();
        } else if (target.isList()) {
            ArrayNode array = Trees.NODES.arrayNode();
            boolean isJoined = isOneInput && values.get(0).contains(",");
            for (String text : isJoined ? List.of(StringUtils.tokenizeToStringArray(values.get(0), ",")) : values) {
                if (!text.isEmpty()) {
                    array.add(plain(scalar(text, target.element(null, ""), place)));
                }
            }
            return array;
        }
        boolean isFlag = target.boxedClass() == Boolean.class;
        if (values.isEmpty()) {
            return isFlag ? Trees.NODES.booleanNode(false) : MissingNode.getInstance();
        } else if (values.size() > 1 && !isFlag) {
            errors.add(new ValidationError(place.pointer(), "the field is repeated", ValidationError.DUPLICATE));
        }
        // A hidden field and a ticked box may share a name, in either order.
        return scalar(isFlag && values.contains("true") ? "true" : values.get(values.size() - 1), target, place);
    }

    private JsonNode scalar(String text, FieldTarget target, BodyPaths.Place place) {
        Object value = texts.parse(text, target, place.field());
        if (value != null) {
            return new POJONode(value);
        }
        // An option with no value stands for no constant, but Jackson would refuse it inside a container.
        return text.isEmpty() && target.type().isEnumType() ? Trees.NODES.nullNode() : Trees.NODES.stringNode(text);
    }

    private JsonNode elements(FormField field, FieldTarget list, BodyPaths.Place place, Supplier<JsonNode> current) {
        ArrayNode array = Trees.NODES.arrayNode();
        field.indexed(place, errors).forEach((index, item) -> {
            FieldTarget element = Objects.requireNonNull(list.part(index.toString(), texts.mapper()));
            Supplier<JsonNode> before = () -> current.get().path(index);
            JsonNode json = of(item, element, place.item(Integer.toString(array.size()), null), before);
            JsonNode kept = json.isMissingNode() ? before.get() : plain(json);
            if (!kept.isMissingNode()) {
                array.add(kept);
            }
        });
        return array;
    }

    /** A map or a record keeps the entries that the form does not name, unless the form has a marker for it. */
    private JsonNode entries(FormField field, FieldTarget whole, BodyPaths.Place place, JsonNode current) {
        if (current.isNull() && field.isBlank()) {
            return MissingNode.getInstance();
        }
        ObjectNode object =
                current instanceof ObjectNode kept && !field.marked ? kept.deepCopy() : Trees.NODES.objectNode();
        field.children.forEach((name, item) -> {
            BeanPropertyDefinition property = whole.property(name, texts.mapper());
            String key = property == null ? keyOf(name, whole.type(), current) : property.getName();
            BodyPaths.Place here =
                    property == null ? place.item(name, null) : place.property(key, property.getInternalName(), null);
            FieldTarget part =
                    Objects.requireNonNullElseGet(whole.part(name, texts.mapper()), () -> whole.element(null, key));
            JsonNode json = of(item, part, here, () -> current.path(key));
            JsonNode kept = json.isMissingNode() ? current.path(key) : plain(json);
            if (!kept.isMissingNode()) {
                object.set(key, kept);
            }
        });
        return object;
    }

    /** A form names an enum key by its constant, which the JSON may spell otherwise. */
    private String keyOf(String name, JavaType map, JsonNode current) {
        Object[] constants =
                map.getKeyType() == null ? null : map.getKeyType().getRawClass().getEnumConstants();
        return constants == null || current.has(name)
                ? name
                : Arrays.stream(constants)
                        .filter(constant -> ((Enum<?>) constant).name().equals(name))
                        .map(texts::spellingOf)
                        .findFirst()
                        .orElse(name);
    }

    /** The JSON of a value that a format has read. */
    JsonNode plain(JsonNode json) {
        return json instanceof POJONode read ? texts.mapper().valueToTree(read.getPojo()) : json;
    }
}
