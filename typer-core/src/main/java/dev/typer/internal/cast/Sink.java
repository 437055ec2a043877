package dev.typer.internal.cast;

import dev.typer.Node;
import dev.typer.internal.config.Binder;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.IsoDates;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.TreeWriter;
import dev.typer.internal.text.Trees;
import java.io.StringWriter;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.util.ByteArrayBuilder;
import tools.jackson.databind.JsonNode;

/** The output that casts write to. */
public class Sink {
    public final JsonGenerator json;
    public final Config config;

    /** Room to format a date in. */
    final char[] scratch = new char[IsoDates.LENGTH];

    public Sink(JsonGenerator json, Config config) {
        this.json = json;
        this.config = config;
    }

    /** Writes the values that have no cast, with the secrets of any model inside them. */
    public Binder binder() {
        return config.binder.withSecrets();
    }

    /** The text that {@code writer} writes. */
    public static String text(Config config, Consumer<JsonGenerator> writer) {
        StringWriter text = new StringWriter();
        generate(JsonText.factory(config.limits).createGenerator(ObjectWriteContext.empty(), text), config, writer);
        return Texts.wellFormed(text.toString());
    }

    public static byte[] bytes(Config config, Consumer<JsonGenerator> writer) {
        ByteArrayBuilder bytes = new ByteArrayBuilder();
        generate(JsonText.factory(config.limits).createGenerator(ObjectWriteContext.empty(), bytes), config, writer);
        return bytes.toByteArray();
    }

    private static void generate(JsonGenerator generator, Config config, Consumer<JsonGenerator> writer) {
        try (generator) {
            writer.accept(generator);
        } catch (StreamConstraintsException e) {
            throw unreadable("The tree nests deeper than the limit of " + config.limits.maxNesting(), e);
        }
    }

    static IllegalStateException unreadable(String reason, @Nullable Throwable cause) {
        return new IllegalStateException(reason + ", so its JSON could not be read back", cause);
    }

    /** Writes a key that is data, and so may be any text. */
    void key(String key) {
        String fault = Bounds.faultOf(key);
        if (fault != null) {
            throw unreadable("A key " + fault, null);
        }
        json.writeName(key);
    }

    /** The tree that {@code writer} writes. It goes by way of text, so that it equals what a reader would get. */
    public static JsonNode tree(Config config, Consumer<Sink> writer) {
        return JsonText.parse(text(config, json -> writer.accept(new Sink(json, config))), config.limits);
    }

    public void write(Cast cast, @Nullable Object value) {
        if (value == null) {
            json.writeNull();
        } else {
            cast.write(value, this);
        }
    }

    /** Writes a value by its own class. */
    public void any(@Nullable Object value) {
        if (value == null) {
            json.writeNull();
        } else if (value instanceof JsonNode node) {
            node(node);
        } else if (value instanceof Node model) {
            node(model.toJsonNode());
        } else if (value instanceof Map<?, ?> map) {
            json.writeStartObject();
            map.forEach((key, item) -> {
                key(Trees.key(key));
                any(item);
            });
            json.writeEndObject();
        } else if (value instanceof Collection<?> items) {
            json.writeStartArray();
            items.forEach(this::any);
            json.writeEndArray();
        } else {
            Cast cast =
                    Casts.scalar(value instanceof Enum<?> constant ? constant.getDeclaringClass() : value.getClass());
            if (cast == null) {
                binder().write(value, null, json);
            } else {
                cast.write(value, this);
            }
        }
    }

    private void node(JsonNode node) {
        TreeWriter.write(node, json, this::key, scalar -> any(UntypedCast.scalar(scalar)));
    }
}
