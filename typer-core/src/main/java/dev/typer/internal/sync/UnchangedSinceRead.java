package dev.typer.internal.sync;

import dev.typer.Model;
import dev.typer.Settings;
import dev.typer.ValidationException;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.JsonForm;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Updates;
import dev.typer.internal.json.Writing;
import dev.typer.internal.record.RecordFormat;
import dev.typer.internal.record.Versions;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Trees;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOContext;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Stands in for the version of a model that was read without one: compares a record with the one that the model last saw. */
final class UnchangedSinceRead implements Predicate<JsonNode> {
    private final Schema schema;
    private final Config config;
    private final Mode quiet;
    private final IOContext context;
    private final byte[] baseline;

    private UnchangedSinceRead(Model model, IOContext context, byte[] baseline) {
        this.context = context;
        this.baseline = baseline;
        schema = Nodes.schema(model);
        config = Config.of(model);
        Settings settings = Config.settingsOf(model);
        quiet = RecordFormat.loading(Mode.LENIENT).with(mode -> {
            mode.settings = settings;
            mode.reporter = fault -> {};
        });
    }

    static IOContext addIfNeeded(Model model, IOContext context) {
        byte[] baseline = SyncState.of(model).baseline;
        if (baseline == null || context.versionKey() == null || Versions.of(model) != 0) {
            return context;
        }
        JsonNode seen = Replies.parse(baseline, Config.of(model));
        // If the record showed a version, then code has taken it away in order to write whatever has happened.
        return context.versionOf(seen) == 0 && Objects.equals(Routes.idOf(model), context.idOf(seen))
                ? context.withUnchangedTest(new UnchangedSinceRead(model, context, baseline))
                : context;
    }

    /** The record goes through a model, as the baseline has, so that defaults and spellings do not count as changes. */
    @Override
    public boolean test(JsonNode record) {
        Model fresh;
        try {
            fresh = Updates.newModel(schema, record.deepCopy(), quiet);
        } catch (ValidationException otherType) {
            return false;
        }
        JsonNode seen = Replies.parse(baseline, config);
        // This form lacks the defaults that differ on each read.
        JsonNode present = Writing.tree(fresh, quiet.with(mode -> mode.form = JsonForm.CAST));
        JsonNode stored = Replies.parse(RecordFormat.snapshot(fresh), config);
        fresh.dispose();
        // An attribute that leaves out its null may have been cleared.
        boolean lostNone =
                seen.propertyNames().stream().filter(this::isShownAttribute).allMatch(stored::has);
        return lostNone
                && present.propertyNames().stream()
                        .filter(this::isContent)
                        .allMatch(key -> agree(seen.path(key), stored.path(key), present.path(key)));
    }

    /** HAL gives a record other links in a list than on its own. */
    private boolean isContent(String key) {
        return !key.equals(context.versionKey()) && !key.equals(context.idKey()) && !key.equals("_links");
    }

    private boolean isShownAttribute(String key) {
        Attribute attribute = schema.layout(config).find(key);
        return attribute != null && !attribute.spec.secret;
    }

    /** Compares two values, but only at the keys that {@code mask} has. */
    private static boolean agree(JsonNode a, JsonNode b, JsonNode mask) {
        if (mask.isObject() && a.isObject()) {
            return mask.propertyNames().stream().allMatch(key -> agree(a.path(key), b.path(key), mask.path(key)))
                    && a.propertyNames().stream().allMatch(b::has);
        } else if (mask.isArray() && a.isArray() && a.size() == b.size()) {
            return IntStream.range(0, a.size()).allMatch(i -> agree(a.get(i), b.get(i), mask.path(i)));
        }
        return a.equals(b) || Trees.same(a, b);
    }
}
