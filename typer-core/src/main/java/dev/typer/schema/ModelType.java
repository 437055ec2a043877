package dev.typer.schema;

import dev.typer.Definition;
import dev.typer.DefinitionException;
import dev.typer.Model;
import dev.typer.Options;
import dev.typer.internal.config.Front;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.json.Construction;
import dev.typer.internal.json.Updates;
import dev.typer.internal.schema.PlainModel;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The type of a model: of a class, or defined at run time. Immutable and thread-safe. Each method that makes a type
 * throws a {@link DefinitionException} if the definition is faulty.
 *
 * @param <M> the model's class
 */
@SuppressWarnings("exports")
public final class ModelType<M extends Model> extends Front<Schema> {
    private ModelType(Schema schema) {
        super(schema);
    }

    /** The type that a class declares. */
    public static <M extends Model> ModelType<M> of(Class<M> modelClass) {
        return new ModelType<>(Schemas.of(modelClass));
    }

    /** The type of a model. */
    public static <M extends Model> ModelType<M> of(M model) {
        return new ModelType<>(Nodes.schema(Nodes.model(model)));
    }

    /** Defines a type that has no class. Its attributes are reached with {@code get} and {@code set}. */
    public static ModelType<Model> define(String name, Consumer<Definition<Model>> definition) {
        return new ModelType<Model>(Schemas.of(PlainModel.class)).extend(name, definition);
    }

    /** Defines a subtype with the same class, and more attributes or rules. */
    public ModelType<M> extend(String name, Consumer<Definition<M>> definition) {
        return new ModelType<>(Schemas.extend(schema(), name, Values.unchecked(definition)));
    }

    /** The name that messages use. */
    public String name() {
        return schema().name;
    }

    /** The class that the models extend. */
    public Class<M> modelClass() {
        return Values.unchecked(schema().javaClass);
    }

    /** The attributes' Java names, in declared order. An undeclared id is not among them. */
    public List<String> attributeNames() {
        return Arrays.stream(schema().attributes)
                .filter(attribute -> !attribute.spec.implicit)
                .map(attribute -> attribute.name)
                .toList();
    }

    /** A model with default values. */
    public M create() {
        return create(Options.lenient());
    }

    /** A model with default values, bound to the options' stores and settings. */
    public M create(Options options) {
        return Values.unchecked(Construction.create(schema(), Fronts.inner(options)));
    }

    /** See {@link Model#from(Class, Object)}. */
    public M from(Object json) {
        return from(json, Options.lenient());
    }

    /** See {@link Model#from(Class, Object, Options)}. */
    public M from(Object json, Options options) {
        return Values.unchecked(Updates.newModel(schema(), json, Fronts.inner(options)));
    }

    private Schema schema() {
        return Fronts.inner(this);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ModelType<?> type && type.schema() == schema();
    }

    @Override
    public int hashCode() {
        return schema().hashCode();
    }

    @Override
    public String toString() {
        return name();
    }
}
