package dev.typer.endpoints.internal.proxy;

import dev.typer.Model;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.sync.Remainders;
import dev.typer.io.IOContext;
import dev.typer.io.RefusedException;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Takes records through a model type. What the type does not know passes unchanged. */
final class Passage {
    private final ModelType<?> type;

    Passage(ModelType<?> type) {
        this.type = type;
    }

    /** The record to store: cast, checked, and with the type's defaults. */
    JsonNode inward(JsonNode record, IOContext context) {
        JsonNode given = record.deepCopy();
        String versionKey = context.versionKey();
        if (versionKey != null
                && given instanceof ObjectNode object
                && object.path(versionKey).isNull()) {
            object.remove(versionKey);
        }
        List<ValidationError> faults = new ArrayList<>();
        try {
            Model model = read(given, Options.strict(), context, fault -> {
                if (!fault.code().equals(ValidationError.UNKNOWN)
                        && faults.size() < context.limits().maxErrors()) {
                    faults.add(fault);
                }
            });
            if (faults.isEmpty()) {
                return write(model, given);
            }
        } catch (ValidationException unreadable) {
            faults.addAll(unreadable.errors());
        }
        throw new RefusedException(new ValidationException(type.name(), faults).getMessage(), faults);
    }

    /** The record to show. One that the type cannot hold is shown as it is, lest defaults be saved over it. */
    JsonNode outward(JsonNode record, IOContext context) {
        AtomicBoolean lossy = new AtomicBoolean(record.isEmpty());
        try {
            Model model = read(record, Options.lenient(), context, fault -> {
                if (!fault.code().equals(ValidationError.UNKNOWN)) {
                    lossy.set(true);
                }
            });
            return lossy.get() ? record : write(model, record);
        } catch (ValidationException unreadable) {
            return record;
        }
    }

    private Model read(JsonNode record, Options options, IOContext context, Consumer<ValidationError> reporter) {
        // Unknown keys are reported too, and must not crowd the real faults out.
        Settings settings = Settings.global().withLimits(context.limits().withMaxErrors(Integer.MAX_VALUE));
        return type.from(record, options.withSettings(settings).reportingTo(reporter));
    }

    private static JsonNode write(Model model, JsonNode source) {
        Remainders.keep(model, source);
        return Remainders.restore(model, model.toJsonNode());
    }
}
