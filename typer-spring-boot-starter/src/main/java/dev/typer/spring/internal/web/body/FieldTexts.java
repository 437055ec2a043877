package dev.typer.spring.internal.web.body;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalAmount;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Writes values as the text of form fields, and reads that text back. With no declared format, it is the text of the JSON. */
record FieldTexts(DeclaredFormats formats, JsonMapper mapper) {

    /** What a page shows in the field. That is nothing for a secret. */
    String print(FieldTarget target, String path) {
        Object value = target.value();
        if (value == null || target.secret()) {
            return "";
        } else if (target.isList()) {
            StringJoiner all = new StringJoiner(",");
            List<?> items = target.items();
            for (int i = 0; i < items.size(); i++) {
                all.add(print(target.element(items.get(i), Integer.toString(i)), path));
            }
            return all.toString();
        }
        String declared = formats.print(value, target, path);
        if (declared != null) {
            return declared;
        }
        Supplier<JsonNode> ownJson = target.ownJson();
        JsonNode json = ownJson == null ? null : ownJson.get();
        return json != null && json.isValueNode() && !json.isNull() ? json.asString() : usualText(value);
    }

    private String usualText(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof LocalDateTime time) {
            // A browser empties a time input whose value is finer than this.
            return time.truncatedTo(ChronoUnit.MILLIS).toString();
        } else if (value instanceof LocalTime time) {
            return time.truncatedTo(ChronoUnit.MILLIS).toString();
        } else if (value instanceof Number || value instanceof TemporalAccessor || value instanceof TemporalAmount) {
            return value.toString();
        }
        // Through its text, since a tree would keep bytes as they are.
        JsonNode json = mapper.readTree(mapper.writeValueAsString(value));
        return json.isValueNode() ? json.asString() : value.toString();
    }

    /** The value of a text that is not in the form of the JSON. Null leaves the text to the attribute's own conversion. */
    @Nullable
    Object parse(String text, FieldTarget target, String path) {
        Object declared = formats.parse(text, target, path);
        if (target.boxedClass().isInstance(declared) || declared instanceof Number) {
            return declared;
        }
        Object[] constants = target.boxedClass().getEnumConstants();
        if (constants == null || Arrays.stream(constants).anyMatch(constant -> text.equals(spellingOf(constant)))) {
            return null;
        }
        // An option's th:value is the constant's toString().
        return Arrays.stream(constants)
                .filter(constant -> text.equals(((Enum<?>) constant).name()) || text.equals(constant.toString()))
                .findFirst()
                .orElse(null);
    }

    /** How the JSON spells an enum's constant. */
    String spellingOf(Object constant) {
        JsonNode json = mapper.valueToTree(constant);
        return json.isValueNode() ? json.asString() : ((Enum<?>) constant).name();
    }
}
