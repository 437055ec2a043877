package dev.typer.internal.text;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.DecimalNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.POJONode;

/** Plain JSON trees whose numbers stay exact. */
public final class Trees {
    public static final JsonNodeFactory NODES = JsonNodeFactory.instance;

    /** Bounds recursion into values given in code, which may even contain themselves. */
    public static final Limits DEEPEST = Limits.defaults().withMaxNesting(1_000);

    private static final int LONGEST_DOUBLE = 24;

    private Trees() {}

    /**
     * Reads the value that the parser is at. A number is a double only if that writes the same text again.
     *
     * @param onRepeatedKey runs with the parser at each repeated key
     */
    public static JsonNode read(JsonParser parser, Limits limits, @Nullable Runnable onRepeatedKey) {
        switch (parser.currentToken()) {
            case START_OBJECT -> {
                requireDepth(parser.streamReadContext().getNestingDepth(), limits);
                ObjectNode object = NODES.objectNode();
                for (String key = Bounds.nextKey(parser); key != null; key = Bounds.nextKey(parser)) {
                    if (onRepeatedKey != null && object.has(key)) {
                        onRepeatedKey.run();
                    }
                    parser.nextToken();
                    object.set(key, read(parser, limits, onRepeatedKey));
                }
                return object;
            }
            case START_ARRAY -> {
                requireDepth(parser.streamReadContext().getNestingDepth(), limits);
                ArrayNode array = NODES.arrayNode();
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    array.add(read(parser, limits, onRepeatedKey));
                }
                return array;
            }
            default -> {
                return scalar(parser, limits);
            }
        }
    }

    /** Reads the value, neither an array nor an object, that the parser is at. */
    public static JsonNode scalar(JsonParser parser, Limits limits) {
        return switch (parser.currentToken()) {
            case VALUE_STRING -> NODES.stringNode(parser.getString());
            case VALUE_TRUE -> NODES.booleanNode(true);
            case VALUE_FALSE -> NODES.booleanNode(false);
            case VALUE_NUMBER_INT -> whole(parser, limits);
            case VALUE_NUMBER_FLOAT -> fraction(parser, limits);
            case VALUE_EMBEDDED_OBJECT -> NODES.pojoNode(parser.getEmbeddedObject());
            default -> NODES.nullNode();
        };
    }

    private static JsonNode whole(JsonParser parser, Limits limits) {
        Number number = parser.getNumberValue();
        if (number instanceof BigInteger big && !Bounds.fits(big, limits)) {
            throw Bounds.refusal(parser, "a number " + Bounds.beyond(limits));
        }
        return whole(number);
    }

    private static JsonNode whole(Number number) {
        if (number instanceof BigInteger big && big.bitLength() >= Long.SIZE) {
            return NODES.numberNode(big);
        }
        long value = number.longValue();
        return value == (int) value ? NODES.numberNode((int) value) : NODES.numberNode(value);
    }

    private static JsonNode fraction(JsonParser parser, Limits limits) {
        String text = parser.getString();
        if (parser instanceof TreeParser && parser.isNaN()) {
            return NODES.nullNode();
        } else if (text.length() <= LONGEST_DOUBLE) {
            double value = Double.parseDouble(text);
            if (Double.toString(value).equals(text)) {
                return NODES.numberNode(value);
            }
        }
        return SpelledNumber.of(decimal(parser, limits), text);
    }

    /** The number that the parser is at, exactly, if it is within the limit. */
    public static BigDecimal decimal(JsonParser parser, Limits limits) {
        BigDecimal number = Bounds.decimal(parser.getString(), limits);
        if (number == null) {
            throw Bounds.refusal(parser, "a number " + Bounds.beyond(limits));
        }
        return number;
    }

    /** Guards input that no text parser has bounded, such as a tree or a map. */
    public static void requireDepth(int depth, Limits limits) {
        if (depth > limits.maxNesting()) {
            throw new MalformedJsonException(Syntax.tooDeep(limits), 0, 0, null);
        }
    }

    /** Turns maps, iterables and scalars into a tree. Any other object is embedded as it is. */
    public static JsonNode of(@Nullable Object value, Limits limits) {
        return of(value, limits, 1);
    }

    private static JsonNode of(@Nullable Object value, Limits limits, int depth) {
        if (value == null) {
            return NODES.nullNode();
        } else if (value instanceof JsonNode node) {
            return node;
        } else if (value instanceof CharSequence || value instanceof Character) {
            return NODES.stringNode(value.toString());
        } else if (value instanceof Boolean flag) {
            return NODES.booleanNode(flag);
        } else if (value instanceof Number number) {
            return number(number);
        } else if (value instanceof Map<?, ?> map) {
            requireDepth(depth, limits);
            ObjectNode object = NODES.objectNode();
            map.forEach((key, item) -> object.set(key(key), of(item, limits, depth + 1)));
            return object;
        } else if (value instanceof Collection<?> items && !(value instanceof Embedded)) {
            requireDepth(depth, limits);
            ArrayNode array = NODES.arrayNode();
            items.forEach(item -> array.add(of(item, limits, depth + 1)));
            return array;
        }
        return NODES.pojoNode(value);
    }

    /** The key that stands for one of a map given in code. */
    public static String key(@Nullable Object key) {
        Objects.requireNonNull(key, "JSON has no null keys");
        return key instanceof Enum<?> constant ? constant.name() : IsoDates.format(key);
    }

    private static JsonNode number(Number number) {
        if (number instanceof BigDecimal decimal) {
            return DecimalNode.valueOf(decimal);
        } else if (number instanceof Float) {
            return NODES.numberNode(Double.parseDouble(number.toString()));
        }
        boolean whole = !(number instanceof Double)
                && (number instanceof BigInteger || (double) number.longValue() == number.doubleValue());
        return whole ? whole(number) : NODES.numberNode(number.doubleValue());
    }

    /** The JSON to look a value up by: a model stands for its id, and what JSON has no type for becomes its text. */
    public static JsonNode plain(@Nullable Object value) {
        JsonNode node = of(value, Limits.defaults());
        if (!(node instanceof POJONode embedded)) {
            return node.deepCopy();
        }
        Object object = embedded.getPojo();
        if (object instanceof Embedded model) {
            return plain(model.idForFilter());
        }
        return NODES.stringNode(object instanceof Enum<?> constant ? constant.name() : IsoDates.format(object));
    }

    /** JSON equality as RFC 6902 defines it: numbers by value, objects in any order. */
    public static boolean same(@Nullable JsonNode a, @Nullable JsonNode b) {
        return a == null ? b == null : (b != null && a.equals(Trees::compareScalars, b));
    }

    private static int compareScalars(JsonNode a, JsonNode b) {
        if (a.equals(b)) {
            return 0;
        }
        return isFinite(a) && isFinite(b) ? a.decimalValue().compareTo(b.decimalValue()) : 1;
    }

    /** Whether a node is NaN or an infinity, which JSON text cannot express. */
    public static boolean isNonFinite(JsonNode node) {
        return node.isNumber() && !isFinite(node);
    }

    private static boolean isFinite(JsonNode node) {
        return node.isNumber() && (!(node.isDouble() || node.isFloat()) || Double.isFinite(node.doubleValue()));
    }
}
