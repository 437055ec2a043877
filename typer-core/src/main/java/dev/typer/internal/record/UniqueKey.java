package dev.typer.internal.record;

import dev.typer.ValidationError;
import dev.typer.ValidationException;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Cases;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import dev.typer.io.Key;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The places in a record whose values no other record may share.
 *
 * @param keys one for each attribute, none of them inside a list
 */
public record UniqueKey(List<Key> keys, boolean ignoresCase) {
    private static final int MOST_REPORTED = 100;

    /**
     * A text that is the same for exactly those records that clash; null for a record that is exempt. {@code UniqueSql}
     * repeats this for PostgreSQL.
     */
    public @Nullable String formOf(JsonNode record) {
        StringBuilder all = new StringBuilder();
        for (Key key : keys) {
            String form = formOf(key, key.valuesIn(record).get(0));
            if (form.isEmpty()) {
                return null;
            }
            all.append(form.length()).append(':').append(form);
        }
        return all.toString();
    }

    private String formOf(Key key, JsonNode value) {
        JsonNode typed = key.comparable(value);
        if (typed.isNumber() && !Trees.isNonFinite(typed)) {
            return String.valueOf(Ids.text(typed.decimalValue()));
        } else if (value.isString()) {
            return ignoresCase ? Cases.fold(value.stringValue()) : value.stringValue();
        }
        return value.isNull() || value.isMissingNode() ? "" : sorted(value).toString();
    }

    /** The order of an object's keys makes no difference. */
    private static JsonNode sorted(JsonNode value) {
        if (value.isObject()) {
            Map<String, JsonNode> members = new TreeMap<>();
            value.forEachEntry((name, member) -> members.put(name, sorted(member)));
            return Trees.NODES.objectNode().setAll(members);
        }
        return value.isArray()
                ? Trees.NODES
                        .arrayNode()
                        .addAll(value.valueStream().map(UniqueKey::sorted).toList())
                : value;
    }

    /** The refusal of a record that clashes on those keys. It never shows a value, which may be a secret. */
    public static ValidationException refusal(Collection<UniqueKey> clashing) {
        return new ValidationException(
                "The record", clashing.stream().map(UniqueKey::error).distinct().toList());
    }

    private ValidationError error() {
        String pointer = keys.get(0).path().stream().map(String::valueOf).reduce("", Pointers::child);
        return new ValidationError(
                pointer,
                keys.size() == 1 ? "is already taken" : "is already taken for this " + names(1),
                ValidationError.UNIQUE);
    }

    private String names(int from) {
        return keys.stream().skip(from).map(Key::name).collect(Collectors.joining(" and "));
    }

    /** Logs the records that clash already. Each group has the ids of the records that share one value. */
    public void report(Object endpoint, List<List<String>> groups) {
        if (groups.isEmpty()) {
            return;
        }
        String listed = groups.stream()
                .limit(MOST_REPORTED)
                .map(ids -> Texts.printable(String.valueOf(ids.subList(0, Math.min(ids.size(), MOST_REPORTED))))
                        + (ids.size() > MOST_REPORTED ? " and more" : ""))
                .collect(Collectors.joining(", "));
        Config.warn(
                "Stored records of " + endpoint + " have the same " + this + ", which must be unique. Their ids are "
                        + listed + (groups.size() > MOST_REPORTED ? ", and there are more such groups" : "")
                        + ". They stay as they are, and no further record can take their values");
    }

    @Override
    public String toString() {
        return names(0);
    }
}
