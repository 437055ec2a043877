package dev.typer;

import dev.typer.internal.schema.Blueprint;
import dev.typer.internal.schema.EndpointRef;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.tree.Values;
import dev.typer.io.IOEndpoint;
import dev.typer.schema.AttributeChain;
import dev.typer.schema.AttributeType;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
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
        return new Attribute<>(blueprint.specOf(Values.unchecked(getter)));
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
