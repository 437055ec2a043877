package dev.typer;

import dev.typer.internal.schema.Blueprint;
import dev.typer.internal.schema.EndpointRef;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.tree.Values;
import dev.typer.io.IOEndpoint;
import dev.typer.schema.AttributeChain;
import dev.typer.schema.AttributeType;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * What a {@link dev.typer.annotation.Define} method, or a run-time definition, says about a model type. Good only
 * until that method returns.
 *
 * @param <M> the model
 */
@SuppressWarnings("exports")
public final class Definition<M extends Model> {
    static {
        Blueprint.presentAs(Definition::new);
    }

    private final Blueprint blueprint;

    private Definition(Blueprint blueprint) {
        this.blueprint = blueprint;
    }

    /** The attribute that a getter declares, named as in {@code User::getAge}. */
    public <V extends @Nullable Object> Attribute<M, V> attribute(Function<? super M, V> getter) {
        return new Attribute<>(specOf(getter));
    }

    /** An attribute that is already declared, by its name: for one that has no getter. */
    public <V extends @Nullable Object> Attribute<M, V> attribute(String name) {
        return new Attribute<>(blueprint.specNamed(name));
    }

    /** Adds an attribute that has no getter. */
    public <V extends @Nullable Object> Attribute<M, V> attribute(String name, AttributeType<V> type) {
        return new Attribute<>(blueprint.add(name, type));
    }

    /** Adds an attribute of that class that has no getter. */
    public <V> Attribute<M, V> attribute(String name, Class<V> type) {
        return attribute(name, AttributeType.of(type));
    }

    /** Transforms a model's JSON before it is read. The parser gets a copy, which it may change and return. */
    public Definition<M> parse(UnaryOperator<JsonNode> parser) {
        blueprint.parser = parser;
        return this;
    }

    /** Transforms a model's JSON before it is written. The serializer may change the tree and return it. */
    public Definition<M> serialize(BiFunction<? super M, ObjectNode, ? extends JsonNode> serializer) {
        blueprint.serializer = Values.unchecked(serializer);
        return this;
    }

    /** Makes the model invalid unless it passes. Runs with {@link Model#validate()}. */
    public Definition<M> check(Predicate<? super M> test, String message) {
        blueprint.checks.add(new Spec.Check((model, value) -> test.test(Values.<M>unchecked(model)), message));
        return this;
    }

    /**
     * Allows each combination of these attributes' values in only one record: {@code seat.unique(Seat::getRow, Seat::getNumber)}.
     * A record with null or empty text in any of them is exempt. A clash is reported at the first attribute. See {@link
     * dev.typer.annotation.Unique} for the rest.
     *
     * @since 0.2.0
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final Definition<M> unique(Function<? super M, ? extends @Nullable Object>... getters) {
        return unique(Stream.of(getters).map(this::specOf), false);
    }

    /**
     * Like {@link #unique(Function...)}, by the attributes' names.
     *
     * @since 0.2.0
     */
    public Definition<M> unique(String... names) {
        return unique(Stream.of(names).map(blueprint::specNamed), false);
    }

    /**
     * Like {@link #unique(Function...)}, and texts that differ only in case count as the same.
     *
     * @since 0.2.0
     */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public final Definition<M> uniqueIgnoringCase(Function<? super M, ? extends @Nullable Object>... getters) {
        return unique(Stream.of(getters).map(this::specOf), true);
    }

    /**
     * Like {@link #uniqueIgnoringCase(Function...)}, by the attributes' names.
     *
     * @since 0.2.0
     */
    public Definition<M> uniqueIgnoringCase(String... names) {
        return unique(Stream.of(names).map(blueprint::specNamed), true);
    }

    private Definition<M> unique(Stream<Spec> specs, boolean ignoresCase) {
        blueprint.uniques.add(new Blueprint.UniqueGroup(specs.distinct().toList(), ignoresCase));
        return this;
    }

    private Spec specOf(Function<? super M, ? extends @Nullable Object> getter) {
        return blueprint.specOf(Values.unchecked(getter));
    }

    /**
     * Adds a step that brings this type's stored JSON from one form to the next, as a Flyway migration does for a table:
     * {@code order.migration(1, json -> json.set("customer", json.remove("client")))}.
     *
     * <p>Each record stores the number of the last step that it has had, and loading it applies the later steps in order. The
     * result is stored by the record's next write, or by {@link ModelRepository#migrate()}. Steps never see a client's JSON or a
     * new record. A record that has had a later step than this type knows can be read, but writing it throws a {@link
     * dev.typer.io.ConflictException}.
     *
     * @param number 1 or more, and higher than that of any step that has been released, also in a superclass or subclass
     * @param step changes the JSON in place. It runs on any thread and on each load, so it must depend on nothing but the JSON.
     *     If it throws, the record {@linkplain dev.typer.io.UnreadableRecordException cannot be read}, and stays as it is
     * @since 0.2.0
     */
    public Definition<M> migration(int number, Consumer<ObjectNode> step) {
        blueprint.addStep(number, Objects.requireNonNull(step, "step"));
        return this;
    }

    /** Validates the model anew each time, because its checks depend on something that Typer cannot see. */
    public Definition<M> uncached() {
        blueprint.uncached = true;
        return this;
    }

    /** The class of this type's collections, where no other is named. */
    public Definition<M> collection(Class<? extends ModelCollection<? super M>> type) {
        blueprint.listClass = type;
        return this;
    }

    /** The endpoint of this type's models and collections. */
    public Definition<M> endpoint(IOEndpoint endpoint) {
        blueprint.endpoint = new EndpointRef(endpoint, null);
        return this;
    }

    /** The endpoint of this type's models and collections, by its name in the tree's {@link Settings}. */
    public Definition<M> endpoint(String name) {
        blueprint.endpoint = new EndpointRef(null, name);
        return this;
    }

    /**
     * One attribute of the definition. Each call changes it.
     *
     * @param <M> the model
     * @param <V> the value
     */
    public static final class Attribute<M extends Model, V extends @Nullable Object>
            extends AttributeChain<M, V, Attribute<M, V>> {
        private final Spec spec;

        private Attribute(Spec spec) {
            this.spec = spec;
        }

        @Override
        protected Attribute<M, V> edit(Consumer<Spec> change) {
            change.accept(spec);
            return this;
        }
    }
}
