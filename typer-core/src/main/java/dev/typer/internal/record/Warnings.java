package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/** Tells the log about records that need attention. Each thing is said once for each type, however many records show it. */
public final class Warnings {
    private static final System.Logger LOG = System.getLogger("dev.typer");

    /** The keys of a map are part of a pointer, so there can be any number of places. */
    private static final int MOST_FOR_A_TYPE = 100;

    private Warnings() {}

    static void storedFault(Schema schema, Supplier<String> id, ValidationError fault) {
        if (fault.code().equals(ValidationError.UNKNOWN)) {
            LOG.log(
                    System.Logger.Level.DEBUG,
                    () -> "A stored " + schema.name + " has a key that its type lacks: " + fault);
        } else if (isNew(schema, Pointers.withoutIndexes(fault.pointer()))) {
            Config.warn("The stored " + schema.name + " " + id.get() + " does not fit its type: " + fault
                    + ". The stored JSON stays until that attribute is assigned. Other records may have this too");
        }
    }

    static void lacksDefaults(Schema schema, Supplier<String> id, Set<String> attributes) {
        if (schema.warned.add("lacks defaults")) {
            Config.warn("The stored " + schema.name + " " + id.get() + " lacks " + String.join(", ", attributes)
                    + ", and so gets another default each time it is read. Call migrate() on the ModelRepository of "
                    + schema.name + " to store the defaults in all such records");
        }
    }

    /** Warns of an invalid node. Release 0.1.0 stored such nodes in JPA columns, so they are not refused. */
    static void checkStoredWithoutEndpoint(Schema schema, Node node) {
        String topic = "invalid, with no endpoint";
        if (!schema.warned.contains(topic) && !node.isValid() && schema.warned.add(topic)) {
            Config.warn("An invalid " + schema.name + " is being stored: " + node.validationErrors()
                    + ". Only an endpoint refuses that, so check isValid() before you store it");
        }
    }

    /** Whether this has not been said about the type before. */
    static boolean isNew(Schema schema, String topic) {
        return schema.warned.size() < MOST_FOR_A_TYPE && schema.warned.add(topic);
    }

    /** Tells the problem handler, each time, that a list lacks records. */
    public static void unreadable(Schema schema, Config config, int count) {
        if (count > 0) {
            String gap = "the endpoint cannot read " + count + " of the records";
            config.problems.accept(new ValidationException(schema.name, List.of(new ValidationError("", gap))));
        }
    }

    /** Warns if saving the model overwrites whichever record a client has chosen. */
    public static void checkOriginOfId(Model model) {
        Schema schema = Nodes.schema(model);
        if (Nodes.is(model, Flags.ID_FROM_CLIENT) && schema.warned.add("id from a client")) {
            Config.warn("save() was called on a " + schema.name
                    + " whose id came from a client, so it replaces whichever"
                    + " record has that id. To add a record, call create on the ModelRepository of " + schema.name
                    + "; to change one, call modify, or set the id in code");
        }
    }
}
