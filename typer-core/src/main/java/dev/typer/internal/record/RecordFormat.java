package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.json.Writing;
import dev.typer.internal.reference.LoadedTargets;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.internal.validation.Validation;
import dev.typer.io.IOContext;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;

/** How a type's models become records: the modes that every reader and writer of stored JSON uses. */
public final class RecordFormat {
    private static final Mode STORED = Mode.LENIENT.with(mode -> mode.form = JsonForm.STORED);

    private RecordFormat() {}

    /** What an endpoint needs to know about the records of a type. */
    public static IOContext context(Schema schema, Config config) {
        Layout layout = schema.layout(config);
        return IOContext.defaults()
                .withId(layout.name(schema.id), schema.ids().kind())
                .withVersion(schema.version == null ? null : layout.name(schema.version))
                .withLimits(config.limits)
                .withIndexes(RecordRules.of(schema, config).indexes);
    }

    /** The mode for reading a stored record into a new model, which keeps what it cannot use. */
    public static Mode loading(Mode mode) {
        return mode.with(copy -> copy.record = RecordInput.STORED);
    }

    /** A model's record as it stands, for comparing two states of it. */
    public static byte[] snapshot(Model model) {
        return Writing.bytes(model, STORED);
    }

    /**
     * The mode for the JSON of a write. It sets the {@code @UpdatedAt} attributes, and leaves the model as it is.
     *
     * @param complete whether to store a default from the clock too, as a new record does
     */
    public static Mode writing(Model model, boolean complete) {
        boolean stamps = Arrays.stream(Nodes.schema(model).attributes).anyMatch(attribute -> attribute.spec.updatedAt);
        return !stamps && !complete
                ? STORED
                : STORED.with(mode -> {
                    mode.form = complete ? JsonForm.COMPLETE : JsonForm.STORED;
                    mode.stamp = stamps ? new Mode.Stamp(model, Instant.now()) : null;
                });
    }

    /** Whether a write in that mode sends just the {@link #snapshot}. */
    public static boolean isSnapshot(Mode writing) {
        return writing == STORED;
    }

    /** Has the references with no path, in a node that was just fetched, load their targets again. */
    public static void forgetTargets(TreeNode node) {
        if (RecordRules.of(Nodes.itemSchema(node), Config.of(node)).loadsTargets) {
            LoadedTargets.forget(node);
        }
    }

    /** Refuses to store an invalid model. */
    public static void requireValid(Model model) {
        List<ValidationError> own = Validation.errors(model, false);
        List<ValidationError> errors = own.isEmpty() ? ConstrainedValues.unstorableTargets(model) : own;
        if (!errors.isEmpty()) {
            throw new ValidationException(Nodes.describe(model), errors);
        }
    }
}
