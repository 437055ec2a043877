package dev.typer.internal.text;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.TokenStreamFactory;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;

/** The one place where text becomes JSON tokens: encodings, limits, trailing content and readable syntax errors. */
public final class JsonText {
    private static final Map<Long, JsonFactory> FACTORIES = new ConcurrentHashMap<>();

    private JsonText() {}

    /** Parses bytes to a tree with exact numbers. Of repeated keys the last wins. */
    public static JsonNode parse(byte[] bytes, @Nullable Charset declared, Limits limits) {
        return read(bytes, declared, limits, parser -> Trees.read(parser, limits, null));
    }

    /** Parses text to a tree with exact numbers. Of repeated keys the last wins. */
    public static JsonNode parse(String text, Limits limits) {
        return read(text, limits, parser -> Trees.read(parser, limits, null));
    }

    /** Hands {@code reader} a parser at the first token; it must consume exactly one value. */
    public static <T> T read(byte[] bytes, @Nullable Charset declared, Limits limits, Function<JsonParser, T> reader) {
        Charset charset = Encodings.detect(bytes, declared);
        if (!charset.equals(StandardCharsets.UTF_8)) {
            return read(Encodings.decode(bytes, charset), limits, reader);
        }
        Encodings.requireUtf8(bytes);
        JsonParser parser = factory(limits).createParser(ObjectReadContext.empty(), bytes);
        return read(parser, () -> Encodings.decode(bytes, charset), limits, reader);
    }

    /** Hands {@code reader} a parser at the first token; it must consume exactly one value. */
    public static <T> T read(String text, Limits limits, Function<JsonParser, T> reader) {
        String json = Encodings.withoutMark(text);
        return read(factory(limits).createParser(ObjectReadContext.empty(), json), () -> json, limits, reader);
    }

    private static <T> T read(JsonParser parser, Supplier<String> text, Limits limits, Function<JsonParser, T> reader) {
        try (parser) {
            if (parser.nextToken() == null) {
                throw new MalformedJsonException("the input is empty", 1, 1, null);
            }
            T result = reader.apply(parser);
            if (parser.nextToken() != null) {
                throw new StreamReadException(parser, "content after the end of the JSON");
            }
            return result;
        } catch (StreamReadException | StreamConstraintsException failure) {
            throw locate(text.get(), limits, failure);
        }
    }

    /** Scans the text again as characters, so that every encoding of one text gets the same message and column. */
    private static MalformedJsonException locate(String text, Limits limits, JacksonException original) {
        JsonParser parser = factory(limits).createParser(ObjectReadContext.empty(), text.toCharArray());
        try (parser) {
            try {
                do {
                    if (parser.nextToken() == JsonToken.VALUE_NUMBER_FLOAT) {
                        Trees.decimal(parser, limits);
                    }
                    parser.finishToken();
                } while (!parser.streamReadContext().inRoot());
            } catch (JacksonException failure) {
                TokenStreamLocation place = failure.getLocation();
                boolean known = place != null && place.getCharOffset() >= 0;
                return Syntax.explain(text, (int) (known ? place : parser.currentLocation()).getCharOffset(), failure);
            }
            int end = (int) parser.currentLocation().getCharOffset();
            String rest = text.substring(Math.min(end, text.length())).stripLeading();
            if (rest.isEmpty()) {
                return new MalformedJsonException(Syntax.reason(original), 0, 0, original);
            }
            String what = rest.startsWith("/") ? "a comment" : "content";
            return Syntax.at(text, text.length() - rest.length(), what + " after the end of the JSON", original);
        }
    }

    /** Reads a stream to its end, without closing it. */
    public static byte[] readAll(InputStream in, int limit) throws IOException {
        byte[] bytes = in.readNBytes(limit);
        if (in.read() >= 0) {
            throw new MalformedJsonException("the input is larger than the limit of " + limit + " bytes", 0, 0, null);
        }
        return bytes;
    }

    /** The factory whose parsers and generators hold to those limits. */
    public static JsonFactory factory(Limits limits) {
        return FACTORIES.computeIfAbsent(
                (long) limits.maxNesting() << 32 | limits.maxNumberLength(),
                key -> JsonFactory.builder()
                        // Keys that share one hash code must cost time, not a refusal.
                        .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
                        .streamReadConstraints(StreamReadConstraints.builder()
                                .maxNestingDepth(limits.maxNesting())
                                .maxNumberLength(limits.maxNumberLength())
                                .maxStringLength(Integer.MAX_VALUE)
                                .build())
                        .streamWriteConstraints(StreamWriteConstraints.builder()
                                .maxNestingDepth(limits.maxNesting())
                                .build())
                        .build());
    }
}
