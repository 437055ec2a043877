package dev.typer.internal.record;

import dev.typer.MalformedJsonException;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.MemberAttribute;
import dev.typer.internal.attribute.ValueAttribute;
import dev.typer.internal.cast.Cast;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.cast.Source;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.json.Input;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Trees;
import dev.typer.schema.ModelType;
import java.util.Optional;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** Casts a filter's text to the JSON that its attribute is stored as. */
public final class FilterValues extends Source {
    private FilterValues(Config config, JsonParser parser) {
        super(config, Fronts.inner(Options.strict()), parser);
    }

    /**
     * The JSON to compare the records with.
     *
     * @param key one of the type's {@link QueryKeys}
     * @throws IllegalArgumentException if the text fails its cast
     */
    public static JsonNode cast(ModelType<?> type, Settings settings, String key, String text) {
        Config config = Fronts.inner(settings);
        Attribute attribute = QueryKeys.of(Fronts.inner(type), config).get(key);
        if (text.equals("null")) {
            return Trees.NODES.nullNode();
        } else if (attribute == null) {
            return Trees.NODES.stringNode(text);
        }
        Attribute typed = attribute instanceof MemberAttribute member ? member.target().id : attribute;
        Cast cast = ((ValueAttribute) typed).cast;
        if (Casts.isUntyped(cast) || attribute.spec.toJson != null || attribute.spec.parse != null) {
            return guess(text, config);
        }
        Object value = Input.of(Trees.NODES.stringNode(text), config)
                .read(parser ->
                        Optional.ofNullable(new FilterValues(config, parser).read(cast, null, typed.isNullable())))
                .orElse(null);
        return Sink.tree(config, out -> out.write(cast, value));
    }

    /** Where no type says what the text is, it is a number or a boolean if it looks like one. */
    private static JsonNode guess(String text, Config config) {
        try {
            JsonNode json = JsonText.parse(text, config.limits);
            return json.isValueNode() ? json : Trees.NODES.stringNode(text);
        } catch (MalformedJsonException plainText) {
            return Trees.NODES.stringNode(text);
        }
    }

    @Override
    public void report(String below, String code, String message) {
        throw new IllegalArgumentException(message);
    }
}
