package dev.typer.io;

import dev.typer.internal.text.Cases;
import dev.typer.internal.text.JsonOrder;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Compares what a record has at a key with some values. It holds if any of the record's values there compares as asked
 * with any of the given ones. {@link Operator#NOT_IN} is the exception: it holds exactly when {@link Operator#IN} does
 * not.
 *
 * @since 0.2.0
 */
public final class Comparison implements Condition {
    private final Key key;
    private final Operator operator;
    private final List<JsonNode> values;
    private final Predicate<JsonNode> test;

    /** How a record's value is compared. A null or absent value is in no range, and contains no text. */
    public enum Operator {
        /** Equal as JSON, or the same time or duration. Numbers compare by value, and null also matches absent. */
        IN,
        /** The opposite of {@link #IN}. */
        NOT_IN,
        /** Later in the order of the key's type. Numbers compare only with numbers, and text only with text. */
        GREATER_THAN,
        /** Like {@link #GREATER_THAN}, or equal. */
        GREATER_THAN_OR_EQUALS,
        /** The reverse of {@link #GREATER_THAN}. */
        LESS_THAN,
        /** Like {@link #LESS_THAN}, or equal. */
        LESS_THAN_OR_EQUALS,
        /** Text that has the given text in it. Letters compare as in {@link String#equalsIgnoreCase}. */
        CONTAINS_IGNORING_CASE
    }

    /**
     * Makes a comparison. Do not change the values afterwards.
     *
     * @throws IllegalArgumentException if the end of a range is neither a finite number nor text, or if what a text
     *     should contain is not text
     */
    public Comparison(Key key, Operator operator, List<JsonNode> values) {
        this.key = key;
        this.operator = operator;
        this.values = List.copyOf(values);
        test = switch (operator) {
            case IN, NOT_IN -> equality();
            case GREATER_THAN -> range(order -> order > 0);
            case GREATER_THAN_OR_EQUALS -> range(order -> order >= 0);
            case LESS_THAN -> range(order -> order < 0);
            case LESS_THAN_OR_EQUALS -> range(order -> order <= 0);
            case CONTAINS_IGNORING_CASE -> search();
        };
    }

    private Predicate<JsonNode> equality() {
        Set<JsonNode> scalars = new TreeSet<>(JsonOrder::compare);
        for (JsonNode value : values) {
            JsonNode form = value.isContainer() || Trees.isNonFinite(value) ? null : formToEquate(value);
            if (form != null) {
                scalars.add(form);
            }
        }
        List<JsonNode> containers =
                values.stream().filter(JsonNode::isContainer).toList();
        return value -> {
            if (value.isContainer()) {
                return containers.stream().anyMatch(container -> Trees.same(container, value));
            }
            JsonNode form = formToEquate(value);
            return form != null && scalars.contains(form);
        };
    }

    /** Null for a value that should be a time but is none, and so equals nothing. */
    private @Nullable JsonNode formToEquate(JsonNode value) {
        boolean converted = key.type() == Key.Type.TIME || key.type() == Key.Type.DURATION;
        if (!converted || value.isNull() || value.isMissingNode()) {
            return value;
        }
        JsonNode millis = key.comparable(value);
        return millis.isNull() ? null : millis;
    }

    private Predicate<JsonNode> range(IntPredicate holds) {
        require(value -> value.isString() || (value.isNumber() && !Trees.isNonFinite(value)), "a number, text or time");
        List<JsonNode> ends = values.stream().map(key::comparable).toList();
        return value -> {
            JsonNode own = key.comparable(value);
            return !own.isNull()
                    && ends.stream()
                            .anyMatch(end -> JsonOrder.rank(end) == JsonOrder.rank(own)
                                    && holds.test(JsonOrder.compare(own, end)));
        };
    }

    private Predicate<JsonNode> search() {
        require(JsonNode::isString, "text");
        List<String> parts = values.stream()
                .map(JsonNode::stringValue)
                // Half a surrogate pair is no part of a character.
                .filter(Texts::isWellFormed)
                .map(Cases::fold)
                .toList();
        return value -> value.isString() && parts.stream().anyMatch(Cases.fold(value.stringValue())::contains);
    }

    private void require(Predicate<JsonNode> fits, String what) {
        for (JsonNode value : values) {
            if (!fits.test(value)) {
                throw new IllegalArgumentException("This comparison of " + Texts.quote(key.name()) + " needs " + what
                        + ", but is given " + Texts.printable(value.toString()));
            }
        }
    }

    /** Where the record's values are. */
    public Key key() {
        return key;
    }

    /** How they are compared. */
    public Operator operator() {
        return operator;
    }

    /** The values to compare with, in the form in which they would be stored. Do not change them. */
    public List<JsonNode> values() {
        return values;
    }

    @Override
    public boolean matches(JsonNode record) {
        for (JsonNode value : key.valuesIn(record)) {
            if (test.test(value)) {
                return operator != Operator.NOT_IN;
            }
        }
        return operator == Operator.NOT_IN;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Comparison that
                && key.equals(that.key)
                && operator == that.operator
                && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return List.of(key, operator, values).hashCode();
    }

    @Override
    public String toString() {
        return key + " " + operator + " " + values;
    }
}
