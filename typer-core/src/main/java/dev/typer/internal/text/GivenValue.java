package dev.typer.internal.text;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.LongNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;
import tools.jackson.databind.node.StringNode;

/**
 * A Java object in a query, as text. It remembers the object, since only the attribute that it is compared with knows
 * how such an object is stored.
 */
public final class GivenValue extends StringNode {
    private static final long serialVersionUID = 1L;

    private static final List<Object> EMPTY_OPTIONALS =
            List.of(Optional.empty(), OptionalInt.empty(), OptionalLong.empty(), OptionalDouble.empty());

    private final transient @Nullable Object original;

    private GivenValue(Object original) {
        this(Trees.key(original), original);
    }

    private GivenValue(String text, Object original) {
        super(text);
        this.original = original;
    }

    /** The id of a model, when it is a whole number. */
    private static final class NumericId extends LongNode {
        private static final long serialVersionUID = 1L;

        private final transient @Nullable Object model;

        NumericId(long id, Object model) {
            super(id);
            this.model = model;
        }
    }

    /** Like {@link #of}, but a model's id remembers the model, so that its type can be checked. */
    public static JsonNode keepingModel(@Nullable Object value) {
        JsonNode json = of(value);
        if (!(value instanceof Embedded)) {
            return json;
        }
        return json.isInt() || json.isLong()
                ? new NumericId(json.longValue(), value)
                : json.isString() ? new GivenValue(json.stringValue(), value) : json;
    }

    /** The model that a value of {@link #keepingModel} stands for, or null. */
    public static @Nullable Object modelOf(JsonNode value) {
        if (value instanceof NumericId id) {
            return id.model;
        }
        return value instanceof GivenValue given && given.original instanceof Embedded ? given.original : null;
    }

    /** The JSON of a query's value. A model stands for its id, and what JSON has no type for becomes its text. */
    public static JsonNode of(@Nullable Object value) {
        return map(Trees.of(value, Trees.DEEPEST), scalar -> {
            if (!(scalar instanceof POJONode embedded)) {
                return scalar;
            }
            Object object = embedded.getPojo();
            return object == null || EMPTY_OPTIONALS.contains(object)
                    ? Trees.NODES.nullNode()
                    : object instanceof Embedded model ? of(model.idForFilter()) : new GivenValue(object);
        });
    }

    /** A query's value with the Java objects back in it. */
    public static JsonNode restored(JsonNode value) {
        return map(
                value,
                scalar -> scalar instanceof GivenValue given && given.original != null && modelOf(given) == null
                        ? Trees.NODES.pojoNode(given.original)
                        : scalar);
    }

    private static JsonNode map(JsonNode value, UnaryOperator<JsonNode> scalars) {
        if (value.isArray()) {
            ArrayNode array = Trees.NODES.arrayNode(value.size());
            value.forEach(item -> array.add(map(item, scalars)));
            return array;
        } else if (value.isObject()) {
            ObjectNode object = Trees.NODES.objectNode();
            value.forEachEntry((key, item) -> object.set(key, map(item, scalars)));
            return object;
        }
        return scalars.apply(value);
    }
}
