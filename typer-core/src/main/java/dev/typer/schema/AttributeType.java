package dev.typer.schema;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Node;
import dev.typer.Subset;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.schema.Spec;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/**
 * A value's type with all that is said about it: default, checks, hooks and JSON form. Immutable and reusable.
 *
 * @param <V> the value
 */
@SuppressWarnings("exports")
public final class AttributeType<V extends @Nullable Object> extends AttributeChain<Model, V, AttributeType<V>> {
    private AttributeType(JavaType type, Consumer<Spec> edits) {
        declare(type, edits);
    }

    private static <V> AttributeType<V> typed(Function<TypeFactory, JavaType> type) {
        // A shared factory would cache users' classes, and so keep their loader alive.
        return new AttributeType<>(type.apply(TypeFactory.createDefaultInstance()), spec -> {});
    }

    /** A value, a nested model or a custom collection of that class. {@code Object.class} takes any JSON. */
    public static <V> AttributeType<V> of(Class<V> type) {
        return typed(types -> types.constructType(type));
    }

    /** A value of a generic type. */
    public static <V> AttributeType<V> of(tools.jackson.core.type.TypeReference<V> type) {
        return typed(types -> types.constructType(type));
    }

    /** A nested model of that type. */
    public static <M extends Model> AttributeType<M> of(ModelType<M> type) {
        return AttributeType.<M>typed(types -> types.constructType(Fronts.inner(type).javaClass))
                .holding(type);
    }

    /** A value of the same class as {@code value}, which is its default. A boxed primitive is never null. */
    public static <V> AttributeType<V> value(V value) {
        Class<?> type = value instanceof Enum<?> constant
                ? constant.getDeclaringClass()
                : Stream.<Class<?>>of(List.class, Set.class, Map.class)
                        .filter(shape -> shape.isInstance(value) && !(value instanceof Node))
                        .findFirst()
                        .orElse(MethodType.methodType(value.getClass()).unwrap().returnType());
        if (value instanceof Node) {
            throw new IllegalArgumentException("Name the type of a model or collection: of(type).defaultValue(value)");
        }
        return AttributeType.<V>typed(types -> types.constructType(type)).defaultValue(value);
    }

    /** An unmodifiable list of values. */
    public static <E> AttributeType<List<E>> listOf(Class<E> element) {
        return typed(types -> types.constructCollectionType(List.class, element));
    }

    /** A map from text to values, which is unmodifiable, or to owned models, which is changed in place. */
    public static <E> AttributeType<Map<String, E>> mapOf(Class<E> element) {
        return typed(types -> types.constructMapType(Map.class, String.class, element));
    }

    /**
     * A map from text to owned models of that type.
     *
     * @since 0.2.0
     */
    public static <M extends Model> AttributeType<Map<String, M>> mapOf(ModelType<M> type) {
        return mapOf(type.modelClass()).holding(type);
    }

    /** A collection of models of that class. */
    public static <M extends Model> AttributeType<ModelCollection<M>> collectionOf(Class<M> type) {
        return typed(types -> types.constructParametricType(ModelCollection.class, type));
    }

    /** A collection of models of that type. */
    public static <M extends Model> AttributeType<ModelCollection<M>> collectionOf(ModelType<M> type) {
        return collectionOf(type.modelClass()).holding(type);
    }

    /** A subset of the collection at that path. */
    public static <M extends Model> AttributeType<Subset<M>> subsetOf(Class<M> type, String path) {
        return AttributeType.<Subset<M>>typed(types -> types.constructParametricType(Subset.class, type))
                .subsetOf(path);
    }

    /** A subset of the collection at that path. */
    public static <M extends Model> AttributeType<Subset<M>> subsetOf(ModelType<M> type, String path) {
        return subsetOf(type.modelClass(), path).holding(type);
    }

    private AttributeType<V> holding(ModelType<?> type) {
        return edit(spec -> spec.target = Fronts.inner(type));
    }

    void applyTo(Spec spec) {
        edits(this).accept(spec);
    }

    @Override
    protected AttributeType<V> edit(Consumer<Spec> change) {
        return new AttributeType<>(type(this), edits(this).andThen(change));
    }
}
