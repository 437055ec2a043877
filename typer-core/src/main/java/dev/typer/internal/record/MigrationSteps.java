package dev.typer.internal.record;

import dev.typer.ValidationError;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.UnreadableRecordException;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Applies a type's migration steps to stored JSON, and keeps the number of the last step in it. */
public final class MigrationSteps {
    private final Schema schema;
    private final Config config;

    MigrationSteps(Schema schema, Config config) {
        this.schema = schema;
        this.config = config;
    }

    private static long stepOf(JsonNode json) {
        return json.path(Schema.STEP_KEY).asLong(0);
    }

    private static int lastOf(Schema type) {
        return type.steps.isEmpty() ? 0 : type.steps.lastKey();
    }

    /**
     * Applies the steps that a record has not had, in place. Those of a nested model follow those of its owner.
     *
     * @throws UnreadableRecordException if a step throws
     */
    JsonNode upgrade(JsonNode record, IOContext context) {
        JsonNode id = record.get(context.idKey());
        String versionKey = context.versionKey();
        JsonNode version = versionKey == null ? null : record.get(versionKey);
        String name = String.valueOf(context.idOf(record));
        OwnedJson.forEach(schema, record, config, model -> upgrade(model, name));
        if (id == null && record.hasNonNull(context.idKey())) {
            throw new UnreadableRecordException(
                    "A migration step of " + schema.name
                            + " cannot rename the id, by which the endpoint finds a record; keep its stored name with @JsonProperty",
                    false,
                    null);
        }
        // The id and the version are the endpoint's, whatever a step does with their keys.
        if (id != null) {
            ((ObjectNode) record).set(context.idKey(), id);
        }
        if (version != null) {
            ((ObjectNode) record)
                    .set(
                            versionKey,
                            version.isNumber() ? version : Trees.NODES.numberNode(Math.max(1, version.asLong(0))));
        }
        return record;
    }

    private void upgrade(OwnedJson model, String id) {
        long had = stepOf(model.json());
        // A step may change the subtype, and so which steps follow.
        for (Schema type = model.type(); type != null && stepOf(model.json()) < lastOf(type); type = model.type()) {
            Map.Entry<Integer, Consumer<ObjectNode>> step =
                    type.steps.higherEntry((int) Math.max(0, stepOf(model.json())));
            String failed = "The migration step " + step.getKey() + " of " + type.name + " failed on the record "
                    + Texts.quote(id) + ", which stays as it is: ";
            boolean wasUnknown = model.namesUnknownType();
            model.json().remove(Schema.STEP_KEY);
            try {
                step.getValue().accept(model.json());
            } catch (RuntimeException failure) {
                throw unreadable(failed, failure);
            }
            model.json().put(Schema.STEP_KEY, step.getKey());
            Schema now = model.type();
            if (wasUnknown
                    && now != null
                    && !type.steps
                            .keySet()
                            .containsAll(now.steps
                                    .subMap((int) Math.max(0, had), false, step.getKey(), false)
                                    .keySet())) {
                throw new UnreadableRecordException(
                        failed
                                + "it renames a subtype whose earlier steps have not run; keep the old name among the names of "
                                + now.name + " in @JsonSubTypes",
                        false,
                        null);
            }
        }
    }

    /** The message of a failure may quote a stored value, so for a type with secrets only its class and place are kept. */
    private UnreadableRecordException unreadable(String failed, RuntimeException failure) {
        if (!RecordRules.of(schema, config).hasSecrets) {
            return new UnreadableRecordException(failed + Texts.printable(failure.toString()), false, failure);
        }
        UnreadableRecordException unreadable =
                new UnreadableRecordException(failed + failure.getClass().getName(), false, null);
        unreadable.setStackTrace(failure.getStackTrace());
        return unreadable;
    }

    /** Marks JSON that was written from models as having had every step, in place. */
    JsonNode stamp(JsonNode record) {
        requireKnown(record);
        OwnedJson.forEach(schema, record, config, model -> {
            Schema type = model.type();
            if (type != null && lastOf(type) > 0) {
                model.json().put(Schema.STEP_KEY, lastOf(type));
            }
        });
        return record;
    }

    /** Refuses to write a record that has had a later step than this code knows. */
    void requireKnown(JsonNode record) {
        OwnedJson.forEach(schema, record, config, model -> {
            Schema type = model.type();
            if (type != null) {
                requireKnown(type.name, stepOf(model.json()), lastOf(type));
            }
        });
    }

    boolean knows(JsonNode record) {
        try {
            requireKnown(record);
            return true;
        } catch (ConflictException later) {
            return false;
        }
    }

    /** Refuses a write that is based on an earlier step than the stored record has had. An endpoint needs no type for this. */
    public static void requireNoStepBack(JsonNode stored, JsonNode written) {
        long had = latestStepIn(stored);
        if (had > 0) {
            requireKnown("record", had, latestStepIn(written));
        }
    }

    private static long latestStepIn(JsonNode record) {
        return record.findValues(Schema.STEP_KEY).stream()
                .mapToLong(step -> step.asLong(0))
                .max()
                .orElse(0);
    }

    private static void requireKnown(String type, long had, long known) {
        if (had > Math.max(0, known)) {
            throw new ConflictException(
                    "The stored " + type + " has had the migration step " + had + ", but this code knows "
                            + (known == 0 ? "no step" : "only the steps up to " + known)
                            + ", so it is not written over",
                    List.of(new ValidationError("", "the record was written by a newer version of the application")));
        }
    }
}
