package dev.typer.internal.json;

import dev.typer.DefinitionException;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.tree.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The ways in: each reads one input into one node, as one step. */
public final class Updates {
    private Updates() {}

    public static Model newModel(Schema schema, Object json, Mode mode) {
        Config config = mode.config(null);
        Input input = Input.of(json, config);
        return input.use(() -> Transaction.build(transaction -> (Model) release(
                run(transaction, config, mode, input, schema.name, in -> ModelReader.read(in, schema, null, null)),
                mode)));
    }

    /** Reads into a collection that the factory begins, and finishes it. */
    public static ModelCollection<?> newCollection(Supplier<ModelCollection<?>> factory, Object json, Mode mode) {
        Config config = mode.config(null);
        Input input = Input.of(json, config);
        return input.use(() -> Transaction.build(transaction -> {
            ModelCollection<?> begun = factory.get();
            mode.bind(begun);
            run(transaction, config, mode, input, Nodes.describe(begun), in -> {
                in.root = begun;
                return ListReader.read(in, begun, ListReader.Operation.UPDATE) ? Construction.finish(begun) : null;
            });
            return release(begun, mode);
        }));
    }

    private static <T extends TreeNode> T release(T root, Mode mode) {
        if (mode.client) {
            Nodes.set(root, Flags.FROM_CLIENT);
        }
        return Construction.release(root);
    }

    public static void update(TreeNode node, Object json, Mode mode, ListReader.Operation operation) {
        Config config = mode.config(node);
        Input input = Input.of(json, config);
        input.use(() -> {
            Transaction.edit(node, transaction -> apply(transaction, node, input, config, mode, operation, null));
            return node;
        });
    }

    /** Adds to a collection, and returns the models that the input stood for. */
    public static List<Model> add(ModelCollection<?> list, Object json, Mode mode) {
        Config config = mode.config(list);
        Input input = Input.of(json, config);
        return Values.unchecked(input.use(() -> Transaction.write(list, transaction -> {
            transaction.silent |= mode.silent;
            List<Model> models = new ArrayList<>();
            run(transaction, config, mode, input, Nodes.describe(list), in -> {
                in.root = list;
                ListReader.read(in, list, ListReader.Operation.ADD);
                in.named.stream()
                        .flatMap(entry ->
                                Stream.ofNullable(Nodes.items(list).membership.modelOf(list, entry)))
                        .forEach(models::add);
                return list;
            });
            return List.copyOf(models);
        })));
    }

    /** Reads into a node, inside a running step. */
    public static void apply(Transaction transaction, TreeNode node, JsonNode json, Mode mode, @Nullable Draft draft) {
        Config config = mode.config(node);
        apply(transaction, node, Input.of(json, config), config, mode, ListReader.Operation.UPDATE, draft);
    }

    private static void apply(
            Transaction transaction,
            TreeNode node,
            Input input,
            Config config,
            Mode mode,
            ListReader.Operation operation,
            @Nullable Draft draft) {
        transaction.silent |= mode.silent;
        run(transaction, config, mode, input, Nodes.describe(node), in -> {
            in.root = node;
            in.draft = draft;
            if (node instanceof Model model) {
                return ModelReader.read(in, Nodes.schema(model), model, null);
            }
            return ListReader.read(in, (ModelCollection<?>) node, operation) ? node : null;
        });
    }

    private static TreeNode run(
            Transaction transaction,
            Config config,
            Mode mode,
            Input input,
            String subject,
            Function<Reading, @Nullable TreeNode> reader) {
        Map.Entry<Reading, Optional<TreeNode>> result = input.read(parser -> {
            Reading in = new Reading(transaction, config, mode, parser, subject);
            return Map.entry(in, Optional.ofNullable(reader.apply(in)));
        });
        // Input of the wrong shape leaves nothing to be lenient about.
        TreeNode node = result.getValue().orElseThrow(result.getKey()::refusal);
        result.getKey().conclude(node);
        return node;
    }

    /** Casts a value given in code and assigns it; a map or list updates a nested node in place. */
    public static void assign(
            Transaction transaction, Model model, Attribute attribute, @Nullable Object value, Mode mode) {
        Config config = mode.config(model);
        Schema schema = Nodes.schema(model);
        JsonNode holder =
                Trees.NODES.objectNode().set(schema.layout(config).name(attribute), Trees.of(value, config.limits));
        Reading in = reading(transaction, config, mode, holder, schema.name);
        in.root = model;
        in.isJson = false;
        in.parser.nextToken();
        in.parser.nextToken();
        attribute.read(in, model);
        in.deliver();
    }

    /** Reads an attribute's declared default. */
    public static @Nullable Object decodeDefault(
            Transaction transaction,
            Model model,
            Attribute attribute,
            JsonNode json,
            Config config,
            Function<Reading, @Nullable Object> decoder) {
        Reading in = reading(transaction, config, Mode.LENIENT, json, "");
        in.root = model;
        Object value = decoder.apply(in);
        if (!in.errors.isEmpty()) {
            throw new DefinitionException(in.errors.stream()
                    .map(error ->
                            Nodes.describe(model) + "." + attribute.name + ": the default " + error + "; mend @Default")
                    .toList());
        }
        return value == Reading.UNTOUCHED ? null : value;
    }

    /** The faults that a reader finds in a tree, under the default settings. */
    public static List<ValidationError> faultsOf(JsonNode json, Consumer<Reading> reader) {
        Reading in = reading(Transaction.current(), Fronts.inner(Settings.defaults()), Mode.LENIENT, json, "");
        reader.accept(in);
        return in.errors;
    }

    static Reading reading(Transaction transaction, Config config, Mode mode, JsonNode json, String subject) {
        return new Inputs.Tree(json, config.limits)
                .read(parser -> new Reading(transaction, config, mode, parser, subject));
    }
}
