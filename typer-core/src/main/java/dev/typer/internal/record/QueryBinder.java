package dev.typer.internal.record;

import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.config.Config;
import dev.typer.internal.record.QueryKey.Shape;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.text.GivenValue;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.Comparison;
import dev.typer.io.Comparison.Operator;
import dev.typer.io.Condition;
import dev.typer.io.Key;
import dev.typer.io.Query;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Binds a query to a type: checks its keys, and gives keys and values the form that the stored records have. Endpoints get
 * only bound queries. A binder serves one query, whose size it checks on the way.
 */
public final class QueryBinder {
    /** A search takes time for each character of its text, in each record. */
    private static final int LONGEST_SEARCH = 1_000;

    private static final Pattern DATE = Pattern.compile("[0-9]{4}-[0-9]{2}-[0-9]{2}");

    private static final Pattern LOOKS_LIKE_JSON =
            Pattern.compile("\\s*(?:true|false|null|-?[0-9][0-9.eE+-]*|\".*\")\\s*", Pattern.DOTALL);

    private final Schema schema;
    private final Config config;
    private final QueryKeys keys;
    private final BooleanSupplier isAtServer;
    private final List<ValidationError> problems = new ArrayList<>();
    private int conditions;
    private long values;

    /** @param isAtServer tells whether the records are an HTTP server's, which has its own spellings */
    public QueryBinder(Schema schema, Config config, BooleanSupplier isAtServer) {
        this.isAtServer = isAtServer;
        this.schema = schema;
        this.config = config;
        keys = new QueryKeys(schema, config, false);
    }

    /**
     * Binds a whole query. A filter or sort key that does not fit goes to the endpoint as it is, as it did in 0.1.0, and the
     * problem handler is told.
     *
     * @throws IllegalArgumentException if a condition does not fit, or the query is too large
     */
    public Query bind(Query given) {
        return bind(given, false);
    }

    /** Like {@link #bind(Query)}, for a query that every request brings again. Each problem is reported once. */
    public Query bindScope(Query given) {
        return bind(given, true);
    }

    private Query bind(Query given, boolean once) {
        Query bound = Conditions.windowedAs(Conditions.parametersOf(given), given);
        for (Map.Entry<String, JsonNode> filter : given.filters().entrySet()) {
            bound = addFilter(bound, filter.getKey(), filter.getValue());
        }
        for (Condition condition : given.conditions()) {
            bound = add(bound, condition(condition));
        }
        for (Query.Order order : given.orders()) {
            try {
                bound = sort(bound, order.attribute(), order.descending());
            } catch (IllegalArgumentException unfit) {
                problems.add(problem(order.attribute(), unfit));
                bound = bound.sortBy(Key.of(order.attribute()), order.descending());
            }
        }
        given.orders().forEach(order -> countSortKey());
        problems.removeIf(problem -> once && !Warnings.isNew(schema, "scope " + problem.pointer()));
        if (!problems.isEmpty()) {
            config.problems.accept(new ValidationException("A query of " + schema.name, problems));
        }
        return bound;
    }

    private Query addFilter(Query query, String name, JsonNode value) {
        try {
            QueryKey key = keys.require(name);
            JsonNode stored = key.holdsModels() ? value : convert(key, value, new QueryValues(key, config)::ofJson);
            List<JsonNode> spellings = withFormerSpellings(key, List.of(stored));
            if (spellings.size() > 1) {
                return query.and(new Comparison(key.key(), Operator.IN, spellings));
            }
            // What is only JSON stays a filter here, as an endpoint got it from 0.1.0.
            return key.key().type() == Key.Type.ANY
                            && key.path().size() == 1
                            && !query.filters().containsKey(key.name())
                    ? query.where(key.name(), stored)
                    : add(query, Conditions.equality(key.key(), stored));
        } catch (IllegalArgumentException unfit) {
            problems.add(problem(name, unfit));
            return query.filters().containsKey(name)
                    ? query.and(Conditions.equality(Key.of(name), value))
                    : query.where(name, value);
        }
    }

    private ValidationError problem(String name, IllegalArgumentException cause) {
        String code = keys.find(name) == null ? ValidationError.UNKNOWN : ValidationError.TYPE;
        return new ValidationError(Pointers.child("", name), String.valueOf(cause.getMessage()), code);
    }

    /** Adds a bound condition, as an equality filter if every endpoint would then give the right answer. */
    public Query add(Query query, Condition condition) {
        if (condition instanceof Comparison comparison
                && isFilter(comparison)
                && !query.filters().containsKey(comparison.key().name())) {
            return query.where(comparison.key().name(), comparison.values().get(0));
        }
        return query.and(condition);
    }

    private boolean isFilter(Comparison comparison) {
        Key key = comparison.key();
        if (comparison.operator() != Operator.IN
                || comparison.values().size() != 1
                || key.path().size() != 1) {
            return false;
        }
        JsonNode value = comparison.values().get(0);
        if (!value.isString()) {
            return value.isNull() || (value.isValueNode() && key.type() != Key.Type.TIME);
        }
        return switch (key.type()) {
            // A date with no time of day has only one spelling.
            case TIME -> DATE.matcher(value.stringValue()).matches();
            case DURATION -> false;
            // In a URL, such text would stand for a number, a boolean or null.
            case ANY -> !LOOKS_LIKE_JSON.matcher(value.stringValue()).matches();
            default -> !value.stringValue().equals("null");
        };
    }

    /** Binds a condition that code made. */
    public Condition condition(Condition given) {
        if (given instanceof Condition.AnyOf any) {
            count(0);
            return new Condition.AnyOf(any.alternatives().stream()
                    .map(all -> all.stream().map(this::condition).toList())
                    .toList());
        }
        Comparison comparison = (Comparison) given;
        count(comparison.values().size());
        List<@Nullable String> path = comparison.key().path();
        QueryKey key = keys.require(comparison.key().name());
        if (path.get(path.size() - 1) == null) {
            key = itemsOf(key);
        } else if (!isAboutWholeList(comparison.operator(), comparison.values())) {
            key = key.items();
        }
        QueryKey place = key;
        return comparison(place, comparison.operator(), comparison.values(), new QueryValues(place, config)::ofJava);
    }

    private QueryKey itemsOf(QueryKey key) {
        if (key.isFormattedList()) {
            return key.items();
        } else if (key.shape() == Shape.UNTYPED || key.shape() == Shape.CUSTOM) {
            return QueryKey.untyped(key.pathTo(null));
        } else if (key.shape() != Shape.LIST && key.shape() != Shape.MODELS) {
            throw unfit(key, "is no list, set or subset; for part of a text, use containsIgnoringCase");
        }
        return key.items();
    }

    private static boolean isAboutWholeList(Operator operator, List<JsonNode> given) {
        return (operator == Operator.IN || operator == Operator.NOT_IN)
                && given.stream().allMatch(value -> value.isNull() || value.isArray());
    }

    /** Binds the texts that a URL gives for one key. */
    public Comparison parameter(QueryKey key, Operator operator, List<String> texts) {
        count(texts.size());
        boolean whole = (operator == Operator.IN || operator == Operator.NOT_IN)
                && texts.stream().allMatch("null"::equals);
        QueryKey place = whole ? key : key.items();
        QueryValues converter = new QueryValues(place, config);
        List<JsonNode> given = texts.stream()
                .<JsonNode>map(text -> whole ? Trees.NODES.nullNode() : Trees.NODES.stringNode(text))
                .toList();
        return comparison(place, operator, given, text -> text.isNull() ? text : converter.ofText(text.stringValue()));
    }

    /** Holds where any of those keys that is a string contains the text. It counts as one condition. */
    public Condition search(QueryKeys.Values places, String text) {
        if (!places.isComplete()) {
            throw new IllegalArgumentException(
                    schema.name + " has too many nested attributes to search them all; use _like");
        }
        count(1);
        requireShort(text);
        List<JsonNode> part = List.of(Trees.NODES.stringNode(text));
        return new Condition.AnyOf(places.keys().stream()
                .filter(key -> key.shape() == Shape.VALUE && key.valueClass() == String.class)
                .filter(key -> key.attribute() == null ? key.byJackson() : !isId(key.attribute().spec))
                .map(key -> List.<Condition>of(new Comparison(key.key(), Operator.CONTAINS_IGNORING_CASE, part)))
                .toList());
    }

    /** A search for "42" must not find every record that has a random id with 42 in it. */
    private static boolean isId(Spec spec) {
        return spec.id || spec.master != null;
    }

    private Comparison comparison(
            QueryKey key, Operator operator, List<JsonNode> given, Function<JsonNode, JsonNode> converter) {
        if (operator == Operator.CONTAINS_IGNORING_CASE) {
            if (!key.mayBeText()) {
                throw unfit(key, "is not text");
            }
            given.forEach(part -> requireShort(part.stringValue()));
            // Each part is a search of its own.
            given.stream().skip(1).forEach(part -> count(0));
            return new Comparison(key.key(), operator, given);
        } else if (operator != Operator.IN && operator != Operator.NOT_IN) {
            if (!key.hasRanges()) {
                throw unfit(key, "has no order to compare by; name the values that you want");
            }
            given.stream().skip(1).forEach(end -> count(0));
        }
        List<JsonNode> stored =
                given.stream().map(value -> convert(key, value, converter)).toList();
        return new Comparison(key.key(), forRounded(operator, key, given, stored), withFormerSpellings(key, stored));
    }

    /** Where only minutes are stored, "before 09:00:30" is "up to 09:00". */
    private Operator forRounded(Operator operator, QueryKey key, List<JsonNode> given, List<JsonNode> stored) {
        boolean matters = key.shape() == Shape.CUSTOM
                && given.size() == 1
                && (operator == Operator.LESS_THAN || operator == Operator.GREATER_THAN_OR_EQUALS);
        if (!matters || !new QueryValues(key, config).isRoundedDown(given.get(0), stored.get(0))) {
            return operator;
        }
        return operator == Operator.LESS_THAN ? Operator.LESS_THAN_OR_EQUALS : Operator.GREATER_THAN;
    }

    /** An enum that is respelled now was stored under its declared name by 0.1.0. Enums have no ranges. */
    private List<JsonNode> withFormerSpellings(QueryKey key, List<JsonNode> stored) {
        List<JsonNode> former = key.shape() != Shape.VALUE
                ? List.of()
                : stored.stream()
                        .flatMap(json -> Stream.ofNullable(Casts.formerSpelling(key.valueClass(), json, config)))
                        .toList();
        return former.isEmpty() || isAtServer.getAsBoolean()
                ? stored
                : Stream.concat(stored.stream(), former.stream()).toList();
    }

    private JsonNode convert(QueryKey key, JsonNode value, Function<JsonNode, JsonNode> converter) {
        UnseenValues.noteQueried(schema, key);
        requireOwnType(key, GivenValue.modelOf(value));
        boolean blank = value.isNull() || (value.isArray() && value.isEmpty());
        if (!blank && key.holdsModels()) {
            throw unfit(key, "holds a model; name one of its attributes after a dot");
        } else if (!blank
                && key.shape() == Shape.LIST
                && value.isArray()
                && key.type().isTypeOrSubTypeOf(Set.class)) {
            throw unfit(key, "is a set, whose members are stored in no fixed order; ask for each with contains");
        }
        try {
            return converter.apply(value);
        } catch (IllegalArgumentException refusal) {
            throw unfit(key, "cannot have that value: " + refusal.getMessage());
        }
    }

    /** The id of a model of another type would match some unrelated record. */
    private void requireOwnType(QueryKey key, @Nullable Object given) {
        Attribute attribute = key.attribute();
        Schema expected = attribute instanceof NodeAttribute reference
                ? reference.target()
                : attribute != null && attribute.spec.id ? key.owner() : null;
        if (given instanceof Model model && expected != null && !expected.accepts(model)) {
            throw unfit(
                    key,
                    "holds the id of a " + expected.name + ", not of a "
                            + ModelType.of(model).name());
        }
    }

    /**
     * Adds a sort key. A leading minus sign reverses it, unless that is part of an attribute's name.
     *
     * @throws IllegalArgumentException if the type has no such key, or records cannot be sorted by it
     */
    public Query sort(Query query, String name, boolean descending) {
        boolean reversed = name.startsWith("-") && keys.find(name) == null;
        QueryKey key = keys.require(reversed ? name.substring(1) : name);
        if (!key.isSortable()) {
            throw unfit(key, "is not a single value with an order, so records cannot be sorted by it");
        }
        return sort(query, key, descending != reversed);
    }

    /** Adds a sort key that is known to be {@linkplain QueryKey#isSortable() sortable}. */
    public Query sort(Query query, QueryKey key, boolean descending) {
        UnseenValues.noteQueried(schema, key);
        return query.sortBy(key.key(), descending);
    }

    /** Counts one more sort key. */
    public void countSortKey() {
        count(0);
    }

    /** Counts one more condition, with that many values. */
    private void count(int valueCount) {
        Limits limits = config.limits;
        values += valueCount;
        if (++conditions > limits.maxQueryConditions()) {
            throw new IllegalArgumentException("The query has more conditions and sort keys than the limit of "
                    + limits.maxQueryConditions() + "; use \"in\" for many values, or raise max-query-conditions");
        } else if (values > limits.maxQueryValues()) {
            throw new IllegalArgumentException("The query has more values than the limit of " + limits.maxQueryValues()
                    + "; ask in several parts, or raise max-query-values");
        }
    }

    private static void requireShort(String part) {
        if (part.length() > LONGEST_SEARCH) {
            throw new IllegalArgumentException(
                    "The text to search for is longer than the limit of " + LONGEST_SEARCH + " characters");
        }
    }

    private IllegalArgumentException unfit(QueryKey key, String reason) {
        return new IllegalArgumentException(Texts.quote(key.name()) + " of " + schema.name + " " + reason);
    }
}
