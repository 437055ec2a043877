package dev.typer.internal.record;

import dev.typer.MalformedJsonException;
import dev.typer.Options;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.cast.Source;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.WrittenProperties;
import dev.typer.internal.json.Input;
import dev.typer.internal.record.QueryKey.Shape;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.text.GivenValue;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Values;
import java.lang.reflect.Array;
import java.time.temporal.Temporal;
import java.util.Date;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/**
 * Converts the values of a query to the JSON that one key stores them as, and back. Each method throws an {@link
 * IllegalArgumentException} if a value does not fit.
 */
final class QueryValues {
    private final QueryKey key;
    private final Config config;
    private final Cast cast;

    /** The attribute's rules, if its hooks apply. Those of a reference deal in models, and a query has only ids. */
    private final @Nullable Spec hooks;

    /** For the items of a list that has a format: converts a list of one item. Otherwise null. */
    private final @Nullable QueryValues lists;

    QueryValues(QueryKey key, Config config) {
        lists = key.isFormattedList() && !key.isWholeAttribute()
                ? new QueryValues(
                        QueryKey.ofAttribute(
                                List.of(""),
                                Objects.requireNonNull(key.owner()),
                                Objects.requireNonNull(key.attribute()),
                                config),
                        config)
                : null;
        this.key = key;
        this.config = config;
        boolean isUntyped =
                isFormattedProperty() || (key.attribute() instanceof NodeAttribute && key.shape() != Shape.VALUE);
        hooks = key.isWholeAttribute() && !(key.attribute() instanceof NodeAttribute) && key.attribute() != null
                ? key.attribute().spec
                : null;
        cast = key.type().isEnumType() && QueryKey.holdsIds(key.attribute())
                ? Casts.ofId(key.type())
                : Casts.of(
                        isUntyped ? QueryKey.untyped(key.path()).type() : key.type(),
                        true,
                        hooks != null && hooks.countsSeconds);
    }

    private boolean isFormattedProperty() {
        return key.type().hasRawClass(WrittenProperties.Formatted.class);
    }

    private static JsonNode asItem(JsonNode given, UnaryOperator<JsonNode> ofList) {
        JsonNode list = ofList.apply(Trees.NODES.arrayNode().add(given));
        if (!list.isArray() || list.size() != 1) {
            throw new IllegalArgumentException("its format writes no list of such items");
        }
        return list.get(0);
    }

    /** Whether the stored form of a value stands for an earlier time, as when a format has no seconds. */
    boolean isRoundedDown(JsonNode given, JsonNode stored) {
        try {
            Object exact = given instanceof GivenValue ? convert(given, false) : read(given);
            Object rounded = read(stored);
            return (exact instanceof Temporal || exact instanceof Date)
                    && exact instanceof Comparable<?>
                    && rounded != null
                    && rounded.getClass() == exact.getClass()
                    && Values.<Comparable<Object>>unchecked(exact).compareTo(rounded) > 0;
        } catch (IllegalArgumentException cannotBeReadBack) {
            return false;
        }
    }

    /** A value that code gave as the attribute's getter would return it. */
    JsonNode ofJava(JsonNode given) {
        if (lists != null && !given.isNull()) {
            return asItem(given, lists::ofJava);
        } else if (given.isNull() || hooks == null || hooks.toJson == null) {
            return ofJson(given);
        }
        try {
            return written(required(convert(given, false), given), given);
        } catch (IllegalArgumentException notOfTheJavaType) {
            return ofJson(given);
        }
    }

    /** A value as a client would send it. */
    JsonNode ofJson(JsonNode given) {
        if (lists != null && !given.isNull()) {
            return asItem(given, lists::ofJson);
        } else if (given instanceof GivenValue && isFormattedProperty()) {
            throw new IllegalArgumentException("the property has a format of its own, so pass the text that is stored");
        }
        return given.isNull() ? given : written(required(read(given), given), given);
    }

    /** The text of a URL's parameter. There, {@code null} and blank text for anything but a string stand for null. */
    JsonNode ofText(String text) {
        if (text.equals("null")) {
            return Trees.NODES.nullNode();
        }
        boolean untyped = key.shape() == Shape.UNTYPED || key.shape() == Shape.CUSTOM;
        JsonNode given = untyped ? guess(text) : Trees.NODES.stringNode(text);
        if (lists != null) {
            return ofJson(given);
        }
        Object value = read(given);
        return value == null ? Trees.NODES.nullNode() : written(value, given);
    }

    /** Where no type says what the text is, it is a number or a boolean if it looks like one. */
    private JsonNode guess(String text) {
        try {
            JsonNode json = JsonText.parse(text, config.limits);
            return json.isValueNode() ? json : Trees.NODES.stringNode(text);
        } catch (MalformedJsonException plainText) {
            return Trees.NODES.stringNode(text);
        }
    }

    /** The Java value of JSON, which goes through the attribute's {@code parse} hook first. */
    @Nullable
    Object read(JsonNode json) {
        if (lists != null) {
            Object list = lists.read(Trees.NODES.arrayNode().add(json));
            return list instanceof Iterable<?> items
                    ? items.iterator().next()
                    : Array.get(Objects.requireNonNull(list), 0);
        }
        var parse = hooks == null || json instanceof GivenValue ? null : hooks.parse;
        JsonNode parsed;
        try {
            parsed = parse == null ? json : Trees.of(parse.apply(json.deepCopy(), config), config.limits);
        } catch (RuntimeException refusal) {
            throw new IllegalArgumentException(shown(json) + " is refused by the attribute's parser", refusal);
        }
        return convert(parsed, key.attribute() == null || key.attribute().isNullable());
    }

    private @Nullable Object convert(JsonNode json, boolean nullable) {
        try {
            return Input.of(GivenValue.restored(json), config)
                    .read(parser -> Optional.ofNullable(new Strict(config, parser).read(cast, null, nullable)))
                    .orElse(null);
        } catch (MalformedJsonException beyondLimit) {
            throw new IllegalArgumentException(beyondLimit.getMessage(), beyondLimit);
        }
    }

    /** Blank text must not turn into a filter for null, which would show records that nobody asked for. */
    private static Object required(@Nullable Object value, JsonNode given) {
        if (value == null) {
            throw new IllegalArgumentException(shown(given) + " is no value; to ask for none, pass null");
        }
        return value;
    }

    private JsonNode written(Object value, JsonNode given) {
        JsonNode stored = Sink.tree(config, out -> {
            if (hooks != null && hooks.toJson != null && hooks.isStoredByHook()) {
                Object custom = hooks.toJson.apply(value, config);
                out.any(custom instanceof JsonNode node && node.isMissingNode() ? null : custom);
            } else if (key.byJackson() && !isFormattedProperty()) {
                config.binder.write(value, key.type(), out.json);
            } else {
                out.write(cast, value);
            }
        });
        if (key.shape() == Shape.VALUE && key.key().comparable(stored).isNull()) {
            throw new IllegalArgumentException(shown(given) + " cannot be compared");
        }
        return stored;
    }

    private static String shown(JsonNode value) {
        return value.isString() ? Texts.quote(value.stringValue()) : Texts.printable(value.toString());
    }

    private static final class Strict extends Source {
        Strict(Config config, JsonParser parser) {
            super(config, Fronts.inner(Options.strict()), parser);
            refusesUnknownNames = true;
        }

        @Override
        protected String subject() {
            return "A query";
        }

        @Override
        public void report(String below, String code, String message) {
            throw new IllegalArgumentException(message);
        }
    }
}
