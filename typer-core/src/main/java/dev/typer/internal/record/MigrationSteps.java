package dev.typer.internal.record;

import dev.typer.ValidationError;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import dev.typer.io.ConflictException;
import dev.typer.io.IOContext;
import dev.typer.io.UnreadableRecordException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
        String id = String.valueOf(context.idOf(record));
        Map<String, JsonNode> servers = new HashMap<>();
        Stream.of(context.idKey(), context.versionKey())
                .filter(key -> key != null && record.has(key))
                .forEach(key -> servers.put(key, record.get(key)));
        OwnedJson.forEach(schema, record, config, model -> upgrade(model, id));
        // A step that builds the record anew must not cost it its id or version.
        return record instanceof ObjectNode object ? object.setAll(servers) : record;
    }

    private static void upgrade(OwnedJson model, String id) {
        // A step may change the subtype, and so which steps follow.
        for (Schema type = model.type(); type != null && stepOf(model.json()) < lastOf(type); type = model.type()) {
            Map.Entry<Integer, Consumer<ObjectNode>> step =
                    type.steps.higherEntry((int) Math.max(0, stepOf(model.json())));
            model.json().remove(Schema.STEP_KEY);
            try {
                step.getValue().accept(model.json());
            } catch (RuntimeException failure) {
                throw new UnreadableRecordException(
                        "The migration step " + step.getKey() + " of " + type.name + " failed on the record "
                                + Texts.quote(id) + ", which stays as it is: " + Texts.printable(failure.toString()),
                        false,
                        failure);
            }
            model.json().put(Schema.STEP_KEY, step.getKey());
        }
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
        requireKnown("record", stepOf(stored), stepOf(written));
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
