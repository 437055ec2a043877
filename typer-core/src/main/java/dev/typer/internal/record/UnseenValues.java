package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.text.Texts;
import dev.typer.internal.tree.Leftovers;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.Key;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Warns when a model shows a value that queries cannot see: a default that its record lacks, or a value that is stored in
 * another spelling. Both are harmless until someone queries by that key, so only such keys are checked.
 */
final class UnseenValues {
    private UnseenValues() {}

    static void noteQueried(Schema schema, QueryKey key) {
        // Only declared attributes are noted, so a client cannot make the set grow without bound. A server may withhold
        // a secret.
        if (key.attribute() != null
                && !key.inMap()
                && !key.attribute().spec.secret
                && key.path().size() <= 3
                && key.isSortable()) {
            schema.queried.add(key.key());
        }
    }

    static void check(Schema schema, Config config, Loaded<?> stored, Supplier<String> id) {
        for (Key key : schema.queried) {
            String advice = adviceFor(key, 0, stored.model(), stored.json(), config);
            if (advice != null && Warnings.isNew(schema, "unseen " + key)) {
                Config.warn(
                        "Filters and sorts by " + Texts.quote(key.name()) + " do not see what the stored " + schema.name
                                + " " + id.get() + " shows, because " + advice + ". Other records may have this too");
            }
        }
    }

    private static @Nullable String adviceFor(Key key, int depth, Model model, JsonNode json, Config config) {
        String name = String.valueOf(key.path().get(depth));
        Attribute attribute = Nodes.schema(model).layout(config).find(name);
        Object raw = attribute == null ? null : attribute.raw(model);
        if (attribute == null || raw == null) {
            return null;
        } else if (depth + 1 < key.path().size()) {
            return raw instanceof Model nested ? adviceFor(key, depth + 1, nested, json.path(name), config) : null;
        }
        Leftovers.Value leftover = Leftovers.of(model).value(attribute.index);
        if (leftover == null) {
            return json.has(name) ? null : "the record lacks that attribute. Call migrate() to store the defaults";
        }
        // The other kinds of leftover have warnings of their own.
        boolean unseen = leftover.kind() == Leftovers.Kind.SPELLING
                && !Conditions.equality(new Key(key.path().subList(depth, depth + 1), key.type()), leftover.written())
                        .matches(json);
        return unseen
                ? "it is stored in another spelling. Assign the attribute in modify() to store the usual one"
                : null;
    }
}
