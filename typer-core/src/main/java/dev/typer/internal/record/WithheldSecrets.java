package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Writing;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * A server leaves secrets out of its replies, so a model that was read from one has their defaults. A default from a supplier or
 * the clock must not be sent back, or it would replace the real secret.
 *
 * <p>Those keys are found by comparing forms of the model's JSON, which works wherever a model is nested.
 */
public final class WithheldSecrets {
    private static final Mode NO_VARYING_DEFAULTS = Mode.LENIENT.with(mode -> mode.form = JsonForm.CAST);
    private static final Mode NO_SECRETS = Mode.LENIENT.with(mode -> {
        mode.form = JsonForm.COMPLETE;
        mode.client = true;
    });

    private final JsonNode withoutVaryingDefaults;
    private final JsonNode withoutSecrets;

    public WithheldSecrets(Model model) {
        withoutVaryingDefaults = Writing.tree(model, NO_VARYING_DEFAULTS);
        withoutSecrets = Writing.tree(model, NO_SECRETS);
    }

    /** A copy of the model's record, or of some of its top-level attributes, without those defaults. */
    public JsonNode omitFrom(JsonNode record) {
        JsonNode copy = record.deepCopy();
        omit(copy, withoutVaryingDefaults, withoutSecrets);
        return copy;
    }

    private static void omit(JsonNode json, JsonNode assigned, JsonNode shown) {
        if (json instanceof ObjectNode object && assigned.isObject()) {
            // A null stands for an attribute that a patch clears.
            object.properties()
                    .removeIf(member -> !member.getValue().isNull()
                            && !assigned.has(member.getKey())
                            && !shown.has(member.getKey()));
            object.forEachEntry((key, value) -> omit(value, assigned.path(key), shown.path(key)));
        } else if (json.isArray() && assigned.isArray()) {
            for (int i = 0; i < json.size(); i++) {
                omit(json.get(i), assigned.path(i), shown.path(i));
            }
        }
    }
}
