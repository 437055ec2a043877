package dev.typer.internal.record;

import dev.typer.Limits;
import dev.typer.Model;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.json.ListReader;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Variants;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.EndpointRef;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOContext;
import dev.typer.io.IOEndpoint;
import dev.typer.io.RefusedException;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes records through a model type for a caller that works with JSON. What the type does not know passes unchanged. */
public final class RecordCaster {
    private static final Mode CAST = Mode.LENIENT.with(mode -> mode.form = JsonForm.CAST);

    private final Schema schema;

    public RecordCaster(ModelType<?> type) {
        schema = Fronts.inner(type);
    }

    /** The type's own endpoint under the global settings, which is looked up on each call; null if it declares none. */
    public @Nullable Supplier<IOEndpoint> ownEndpoint() {
        EndpointRef declared = schema.endpoint;
        return declared == null ? null : () -> declared.resolve(Fronts.inner(Settings.global()));
    }

    /** The endpoint, with the type's migration steps and unique values. */
    public IOEndpoint withRules(IOEndpoint target) {
        // The target is used as it is given, whatever the global settings would wrap it in.
        Config config = Fronts.inner(Settings.global().withEndpointMapping(UnaryOperator.identity()));
        return new RecordHome(schema, new EndpointRef(target, null), config).endpointWithoutReferences();
    }

    /** The caller's context, with the id and version of the type if it declares them. */
    public IOContext typed(IOContext caller) {
        IOContext own = RecordFormat.context(schema, Fronts.inner(Settings.global()));
        IOContext context = schema.id.spec.implicit ? caller : caller.withId(own.idKey(), own.idKind());
        return own.versionKey() == null ? context : context.withVersion(own.versionKey());
    }

    /** The record to show: cast, and with the type's defaults. One with a fault is shown as it is. */
    public JsonNode outward(JsonNode record, IOContext context) {
        List<ValidationError> faults = new ArrayList<>(0);
        Model model = record.isEmpty() ? null : load(record, context, faults);
        return model == null || !faults.isEmpty() ? record : Writing.tree(model, CAST);
    }

    /**
     * The record to store: checked, with the type's defaults, and cast wherever the caller has changed it.
     *
     * @param stored the record that it replaces; a missing node if there is none
     * @throws RefusedException if the type would refuse the changes in strict mode
     */
    public JsonNode inward(JsonNode record, JsonNode stored, IOContext context) {
        MigrationSteps steps = new MigrationSteps(schema, Fronts.inner(Settings.global()));
        steps.requireKnown(stored);
        steps.requireKnown(record);
        String versionKey = context.versionKey();
        JsonNode given = versionKey != null
                        && record instanceof ObjectNode object
                        && object.path(versionKey).isNull()
                ? Trees.NODES.objectNode().setAll(object).without(versionKey)
                : record;
        Model model = stored.isObject() ? load(stored, context, new ArrayList<>()) : null;
        List<ValidationError> faults = new ArrayList<>();
        Mode strict = reporting(context, faults).with(mode -> {
            mode.strict = true;
            mode.replacing = true;
            mode.record = RecordInput.TO_WRITE;
        });
        try {
            if (model == null || Nodes.schema(model) != Variants.named(schema, given)) {
                model = Updates.newModel(schema, given, strict);
            } else {
                // A write that names no version must stay unconditional.
                ServerAttributes.reset(model, true);
                Updates.update(model, given, strict, ListReader.Operation.UPDATE);
            }
            if (faults.isEmpty()) {
                return Writing.tree(model, RecordFormat.writing(model, false));
            }
        } catch (ValidationException unreadable) {
            faults.addAll(unreadable.errors());
        }
        throw new RefusedException(new ValidationException(schema.name, faults).getMessage(), faults);
    }

    /** Null for a record that is not of the type at all. */
    private @Nullable Model load(JsonNode record, IOContext context, List<ValidationError> faults) {
        try {
            return Updates.newModel(schema, record, RecordFormat.loading(reporting(context, faults)));
        } catch (ValidationException unreadable) {
            return null;
        }
    }

    private static Mode reporting(IOContext context, List<ValidationError> faults) {
        Limits limits = context.limits();
        return Mode.LENIENT.with(mode -> {
            // Unknown keys are reported too, and must not crowd the real faults out.
            mode.settings = Settings.global().withLimits(limits.withMaxErrors(Integer.MAX_VALUE));
            mode.reporter = fault -> {
                if (!fault.code().equals(ValidationError.UNKNOWN) && faults.size() < limits.maxErrors()) {
                    faults.add(fault);
                }
            };
        });
    }
}
