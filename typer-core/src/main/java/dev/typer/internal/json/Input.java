package dev.typer.internal.json;

import dev.typer.Limits;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Pointers;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;

/** JSON in any of the forms that a caller may pass. Streams and files are read here, before any lock is taken. */
@FunctionalInterface
public interface Input {
    /** Hands {@code reader} a parser at the first token. */
    <T> T read(Function<JsonParser, T> reader);

    /** Runs the step that reads this input, which a conflict with another transaction may make it do again. */
    default <T extends @Nullable Object> T use(Supplier<T> step) {
        return step.get();
    }

    static Input of(Object json, Config config) {
        Objects.requireNonNull(json, "json");
        try {
            return json instanceof Input ready ? ready : Inputs.of(json, config);
        } catch (IOException e) {
            String source = json instanceof Path ? Texts.printable(json.toString()) : "the JSON";
            throw new UncheckedIOException("Could not read " + source + ": " + e, e);
        }
    }

    static Input ofBytes(byte[] bytes, @Nullable Charset declared, Limits limits) {
        return new Inputs.Bytes(bytes, declared, limits);
    }

    /** The input as a tree of its own. */
    default JsonNode tree(Limits limits, Consumer<String> onRepeatedKey) {
        return read(parser -> Trees.read(parser, limits, () -> onRepeatedKey.accept(Pointers.of(parser))));
    }
}
