package dev.typer.io;

import dev.typer.Model;
import dev.typer.Subset;
import dev.typer.internal.text.GivenValue;
import dev.typer.internal.text.Texts;
import dev.typer.io.Comparison.Operator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The second half of a condition, as in {@code where("estimate").greaterThan(3)}. Each method returns the query with that
 * condition added.
 *
 * <p>A value is converted and written as its attribute would be, so an enum constant, a date in any offset or the text
 * {@code "3"} for a number all match what is stored. A model stands for its id. If the key is a list, or leads through
 * one, a record matches when any item does.
 *
 * <p>Each method throws an {@link IllegalArgumentException} for a value that the key cannot have, such as a model with no
 * id. A {@link Query} knows no model type, so most such errors show only when it is used.
 *
 * @param <Q> the kind of query
 * @since 0.2.0
 */
public final class Where<Q> {
    private final Key key;
    private final Function<Condition, Q> adder;

    Where(Key key, Function<Condition, Q> adder) {
        this.key = key;
        this.adder = adder;
    }

    /** The same half of a condition, whose methods pass their result through {@code then}. */
    public <R> Where<R> andThen(Function<? super Q, ? extends R> then) {
        return new Where<>(key, adder.andThen(then));
    }

    /** The value equals this one. Null also matches a record that lacks the key. */
    public Q is(@Nullable Object value) {
        return one(key, Operator.IN, value);
    }

    /** The opposite of {@link #is}. So a record whose value is null matches too, unless {@code value} is null. */
    public Q not(@Nullable Object value) {
        return one(key, Operator.NOT_IN, value);
    }

    /** The value equals one of these. With none, no record matches. A {@link Subset} stands for all its ids. */
    public Q in(Collection<? extends @Nullable Object> values) {
        return add(key, Operator.IN, values instanceof Subset<?> subset ? subset.ids() : values);
    }

    /** Like {@link #in(Collection)}. */
    public Q in(@Nullable Object... values) {
        return in(Arrays.asList(values));
    }

    /** The value is greater or later. Null is in no range, and an enum has none. */
    public Q greaterThan(Object value) {
        return one(key, Operator.GREATER_THAN, value);
    }

    /** Like {@link #greaterThan}, or equal. */
    public Q greaterThanOrEquals(Object value) {
        return one(key, Operator.GREATER_THAN_OR_EQUALS, value);
    }

    /** The value is less or earlier. Null is in no range, and an enum has none. */
    public Q lessThan(Object value) {
        return one(key, Operator.LESS_THAN, value);
    }

    /** Like {@link #lessThan}, or equal. */
    public Q lessThanOrEquals(Object value) {
        return one(key, Operator.LESS_THAN_OR_EQUALS, value);
    }

    /** The list, set or subset has this member. For part of a text, use {@link #containsIgnoringCase}. */
    public Q contains(@Nullable Object member) {
        List<@Nullable String> items = new ArrayList<>(key.path());
        items.add(null);
        return one(new Key(items, key.type()), Operator.IN, member);
    }

    /** The text has this part, in any case. The part is plain text, never a pattern. */
    public Q containsIgnoringCase(String part) {
        return one(key, Operator.CONTAINS_IGNORING_CASE, part);
    }

    private Q one(Key at, Operator operator, @Nullable Object value) {
        return add(at, operator, Collections.singletonList(value));
    }

    private Q add(Key at, Operator operator, Collection<? extends @Nullable Object> values) {
        List<JsonNode> json = new ArrayList<>();
        for (Object value : values) {
            if (value instanceof Model model && model.id() == null) {
                throw new IllegalArgumentException(
                        "The model that " + Texts.quote(key.name()) + " is compared with has no id; save it first");
            }
            json.add(GivenValue.keepingModel(value));
        }
        return adder.apply(new Comparison(at, operator, json));
    }
}
