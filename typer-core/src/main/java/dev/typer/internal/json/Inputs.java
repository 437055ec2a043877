package dev.typer.internal.json;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.Node;
import dev.typer.internal.cast.Sink;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Mode;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.text.Trees;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.Nodes;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.POJONode;

/** The forms of {@link Input}. */
final class Inputs {
    private Inputs() {}

    record Text(String text, Limits limits) implements Input {
        @Override
        public <T> T read(Function<JsonParser, T> reader) {
            return JsonText.read(text, limits, reader);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Bytes(byte[] bytes, @Nullable Charset declared, Limits limits) implements Input {
        @Override
        public <T> T read(Function<JsonParser, T> reader) {
            return JsonText.read(bytes, declared, limits, reader);
        }
    }

    record Tree(JsonNode tree, Limits limits) implements Input {
        @Override
        public <T> T read(Function<JsonParser, T> reader) {

            JsonParser parser = new TreeParser(tree, 0, limits);
            parser.nextToken();
            return reader.apply(parser);
        }
    }

    /** A caller's parser, which cannot go back. */
    static final class Tokens implements Input {
        private final JsonParser parser;
        private boolean consumed;

        Tokens(JsonParser parser) {
            this.parser = parser;
        }

        @Override
        public <T> T read(Function<JsonParser, T> reader) {
            if (consumed) {
                throw new IllegalStateException("A patch listener had to give way to another thread, and its parser"
                        + " cannot be read twice; parse before you use a second store, or do so in afterCommit");
            }
            consumed = true;
            return reader.apply(parser);
        }

        @Override
        public <T extends @Nullable Object> T use(Supplier<T> step) {
            return Transaction.unrepeatable(step);
        }
    }

    static Input of(Object json, Config config) throws IOException {
        Limits limits = config.limits;
        if (json instanceof CharSequence text) {
            return new Text(text.toString(), limits);
        } else if (json instanceof byte[] bytes) {
            return new Bytes(bytes, null, limits);
        } else if (json instanceof InputStream in) {
            return new Bytes(JsonText.readAll(in, limits.maxReplyBytes()), null, limits);
        } else if (json instanceof Reader in) {
            return new Text(readAll(in, limits.maxReplyBytes()), limits);
        } else if (json instanceof Path || json instanceof File) {
            try (InputStream in = Files.newInputStream(json instanceof File file ? file.toPath() : (Path) json)) {
                return of(in, config);
            }
        } else if (json instanceof JsonParser parser) {
            return new Tokens(parser);
        } else if (json instanceof Node node) {
            return new Tree(Writing.tree(Nodes.of(node), Mode.LENIENT.with(mode -> mode.includesAll = true)), limits);
        }
        JsonNode tree = Trees.of(json, limits);
        if (tree instanceof POJONode object) {
            tree = Sink.tree(config, out -> out.any(ValueClass.unwrap(object.getPojo())));
        }
        return new Tree(tree, limits);
    }

    private static String readAll(Reader in, int limit) throws IOException {
        StringBuilder text = new StringBuilder();
        char[] buffer = new char[8192];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            if (count > limit - text.length()) {
                throw new MalformedJsonException(
                        "the input is larger than the limit of " + limit + " characters", 0, 0, null);
            }
            text.append(buffer, 0, count);
        }
        return text.toString();
    }
}
