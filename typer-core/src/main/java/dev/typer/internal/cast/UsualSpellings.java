package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import dev.typer.internal.text.IsoDates;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Tells, without writing a value, that its cast would write exactly the JSON that it was read from. */
public final class UsualSpellings {
    private UsualSpellings() {}

    /** True is certain. False only means that the value has to be written to find out. */
    public static boolean match(Cast cast, @Nullable Object value, JsonNode json, Config config) {
        if (value == null) {
            return json.isNull();
        } else if (cast instanceof StringCast) {
            return json.isString() && json.stringValue().equals(value);
        } else if (cast instanceof WholeCast) {
            return (json.isInt() || json.isLong()) && json.longValue() == ((Number) value).longValue();
        } else if (cast instanceof BooleanCast) {
            return json.isBoolean() && value.equals(json.booleanValue());
        } else if (cast instanceof FloatingCast) {
            return json.isDouble() && value.equals(json.doubleValue());
        } else if (cast instanceof InstantCast || cast instanceof TextCast) {
            return json.isString() && json.stringValue().equals(IsoDates.format(value));
        } else if (cast instanceof EnumCast constants) {
            return constants.writes(value, json, config);
        } else if (cast instanceof SequenceCast sequence) {
            return matchItems(sequence.element, (Collection<?>) value, json, config);
        } else if (cast instanceof MapCast map) {
            return matchEntries(map.element, (Map<?, ?>) value, json, config);
        }
        return cast instanceof JsonNodeCast
                ? json.equals(value)
                : cast instanceof UntypedCast && matchAny(cast, value, json, config);
    }

    private static boolean matchAny(Cast untyped, Object value, JsonNode json, Config config) {
        if (value instanceof Collection<?> items) {
            return matchItems(untyped, items, json, config);
        }
        return value instanceof Map<?, ?> entries
                ? matchEntries(untyped, entries, json, config)
                : value.equals(UntypedCast.scalar(json));
    }

    private static boolean matchItems(Cast element, Collection<?> items, JsonNode json, Config config) {
        if (!json.isArray() || json.size() != items.size()) {
            return false;
        }
        int index = 0;
        for (Object item : items) {
            if (!match(element, item, json.get(index++), config)) {
                return false;
            }
        }
        return true;
    }

    private static boolean matchEntries(Cast element, Map<?, ?> entries, JsonNode json, Config config) {
        if (!json.isObject() || json.size() != entries.size()) {
            return false;
        }
        for (Map.Entry<?, ?> entry : entries.entrySet()) {
            if (!(entry.getKey() instanceof String key) || !match(element, entry.getValue(), json.path(key), config)) {
                return false;
            }
        }
        return true;
    }
}
