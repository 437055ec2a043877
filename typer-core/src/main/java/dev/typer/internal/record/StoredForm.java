package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.Settings;
import dev.typer.ValidationError;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.config.RecordInput;
import dev.typer.internal.json.ListReader;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Writing;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.TreeNode;
import dev.typer.io.IOContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/**
 * A whole node as stored JSON, for the places that keep it without an endpoint: a JPA column, a session, a Java stream. As in
 * a record, the JSON has the secrets, the leftovers and the number of the last migration step.
 */
public final class StoredForm {
    private static final Mode WRITING = Mode.LENIENT.with(mode -> mode.form = JsonForm.STORED);

    final Class<?> nodeClass;
    final Schema schema;

    StoredForm(Class<?> nodeClass, Schema schema) {
        this.nodeClass = nodeClass;
        this.schema = schema;
    }

    /** For a declared type of model or collection. */
    public static StoredForm of(JavaType type) {
        Class<?> raw = type.getRawClass();
        return new StoredForm(
                raw,
                Schemas.of(Model.class.isAssignableFrom(raw) ? raw.asSubclass(Model.class) : Spec.itemClass(type)));
    }

    /** For the type that a node has. */
    public static StoredForm of(Node node) {
        TreeNode real = Nodes.of(node);
        Schema schema = Nodes.itemSchema(real);
        return new StoredForm(real instanceof Model ? schema.javaClass : real.getClass(), schema);
    }

    /** The JSON under the node's own settings. */
    public String write(Node node) {
        return write(node, Config.settingsOf(Nodes.of(node)));
    }

    public String write(Node node, Settings settings) {
        Mode mode = WRITING.with(copy -> copy.settings = settings);
        Config config = Fronts.inner(settings);
        if (!RecordRules.of(schema, config).hasSteps) {
            return Writing.text(Nodes.of(node), mode);
        }
        JsonNode json = stamped(Writing.tree(Nodes.of(node), mode), config);
        return Sink.text(config, out -> new Sink(out, config).any(json));
    }

    /**
     * Like {@link #write(Node, Settings)}, for JSON that will replace what is stored. It warns once of an invalid node.
     *
     * @throws ConflictException if the node was read from JSON that has had a later migration step than this code knows
     * @throws ValidationException if the JSON could not be read back
     */
    public String writeReplacement(Node node, Settings settings) {
        Config config = Fronts.inner(settings);
        UnlistedSubtypes.refuse(schema, Nodes.of(node));
        String text = write(node, settings);
        if (text.contains(Schema.STEP_KEY)) {
            recordsIn(JsonText.parse(text, config.limits)).forEach(new MigrationSteps(schema, config)::requireKnown);
        }
        Warnings.checkStoredWithoutEndpoint(schema, node);
        return text;
    }

    /** Warns once if a node that replaces another came from a client, which could not send all that the other had. */
    public void warnIfFromClient(Node replacement) {
        if (Nodes.is(Nodes.of(replacement), Flags.FROM_CLIENT)
                && RecordRules.hasAttribute(schema, spec -> spec.secret || spec.readOnly)
                && Warnings.isNew(schema, "replaced from a client")) {
            Config.warn("A " + schema.name
                    + " from a request body replaces a stored one, whose secrets and read-only values are"
                    + " then lost. Apply a ModelPatch to the stored model instead");
        }
    }

    /**
     * Reads into a new node that has those settings.
     *
     * @throws UnreadableRecordException if the JSON is not of the type at all
     */
    public Node read(String text, Settings settings) {
        return new StoredFormReader(this, settings).readGuessingNames(text);
    }

    /** Reads into a node that exists, with no events. */
    public void restore(Node node, String text) {
        TreeNode real = Nodes.of(node);
        Mode mode = Mode.LENIENT.with(copy -> {
            copy.silent = true;
            copy.record = RecordInput.reply(true, false, UnaryOperator.identity());
            copy.reporter = this::warn;
        });
        Updates.update(real, upgraded(text, Config.of(real)), mode, ListReader.Operation.UPDATE);
    }

    /** The rules of the type that only an endpoint can keep, each as in {@code User.email: @Unique}. */
    public List<String> rulesForEndpoints() {
        List<String> rules = new ArrayList<>();
        for (Schema type : RecordRules.typesIn(schema)) {
            RecordRules.guardedIn(type)
                    .forEach(reference -> rules.add(type.name + "." + reference.name + ": onDelete"));
            // A type with an endpoint is kept there, and this is only a copy.
            if (type.endpoint == null) {
                type.uniques.forEach(
                        group -> rules.add(type.name + "." + group.specs().get(0).name + ": @Unique"));
                for (Attribute attribute : type.attributes) {
                    if (attribute.spec.version || attribute.spec.updatedAt) {
                        rules.add(type.name + "." + attribute.name
                                + (attribute.spec.version ? ": @Version" : ": @UpdatedAt"));
                    }
                }
            }
        }
        return rules;
    }

    public boolean hasSecrets() {
        return RecordRules.hasAttribute(schema, spec -> spec.secret);
    }

    void warn(ValidationError fault) {
        Warnings.storedFault(schema, () -> "JSON", fault);
    }

    JsonNode stamped(JsonNode json, Config config) {
        MigrationSteps steps = new MigrationSteps(schema, config);
        // JSON from a later step keeps its number, which is among the leftovers.
        recordsIn(json).stream().filter(steps::knows).forEach(steps::stamp);
        return json;
    }

    JsonNode upgraded(String text, Config config) {
        JsonNode json = JsonText.parse(text, config.limits);
        if (RecordRules.of(schema, config).hasSteps) {
            IOContext context = RecordFormat.context(schema, config);
            recordsIn(json).forEach(record -> new MigrationSteps(schema, config).upgrade(record, context));
        }
        return json;
    }

    static List<JsonNode> recordsIn(JsonNode json) {
        return json.isArray() ? json.valueStream().toList() : List.of(json);
    }
}
