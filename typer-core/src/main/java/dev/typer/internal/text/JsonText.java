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
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.databind.JsonNode;

/** The one place where text becomes JSON tokens: encodings, limits, trailing content and readable syntax errors. */
public final class JsonText {
    private static final Map<Shape, JsonFactory> FACTORIES = new ConcurrentHashMap<>();

    /** A key's length is counted in bytes by one of Jackson's parsers, and a character takes up to three. */
    private static final int LONGEST_KEY_BYTES = 3 * Bounds.LONGEST_KEY;

    private static final JsonFactory USUAL = build(new Shape(Limits.defaults()));

    /** The limits that a factory holds. */
    private record Shape(int nesting, int numberLength, int tokens) {
        Shape(Limits limits) {
            this(limits.maxNesting(), limits.maxNumberLength(), limits.maxTokens());
        }
    }

    private JsonText() {}

    /** Parses bytes to a tree with exact numbers. Of repeated keys the last wins. */
    public static JsonNode parse(byte[] bytes, @Nullable Charset declared, Limits limits) {
        return read(bytes, declared, limits, parser -> Trees.read(parser, limits, null));
    }

    /** Like {@link #parse(byte[], Charset, Limits)} for text that Typer wrote or stored, so of any number of tokens. */
    public static JsonNode parse(String text, Limits limits) {
        Limits own = text.length() > limits.maxTokens() ? limits.withMaxTokens(Integer.MAX_VALUE) : limits;
        return read(text, own, parser -> Trees.read(parser, limits, null));
    }

    /** Hands {@code reader} a parser at the first token; it must consume exactly one value. */
    public static <T> T read(byte[] bytes, @Nullable Charset declared, Limits limits, Function<JsonParser, T> reader) {
        Charset charset = Encodings.detect(bytes, declared);
        if (!charset.equals(StandardCharsets.UTF_8)) {
            return read(Encodings.decode(bytes, charset), limits, reader);
        }
        Encodings.requireUtf8(bytes);
        JsonParser parser = factory(limits, bytes.length).createParser(ObjectReadContext.empty(), bytes);
        return read(FrugalParser.ifLarge(parser, bytes.length), () -> Encodings.decode(bytes, charset), limits, reader);
    }

    /** Hands {@code reader} a parser at the first token; it must consume exactly one value. */
    public static <T> T read(String text, Limits limits, Function<JsonParser, T> reader) {
        String json = Encodings.withoutMark(text);
        return read(
                factory(limits, json.length()).createParser(ObjectReadContext.empty(), json),
                () -> json,
                limits,
                reader);
    }

    private static <T> T read(JsonParser parser, Supplier<String> text, Limits limits, Function<JsonParser, T> reader) {
        try (parser) {
            if (parser.nextToken() == null) {
                throw empty();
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
        if (text.isBlank()) {
            return empty();
        }
        JsonParser parser = factory(limits).createParser(ObjectReadContext.empty(), text.toCharArray());
        try (parser) {
            try {
                scan(parser, parser.nextToken(), limits);
            } catch (JacksonException failure) {
                TokenStreamLocation place = failure.getLocation();
                if (place == null || place.getCharOffset() < 0) {
                    place = parser.currentLocation();
                }
                return Syntax.explain(text, (int) place.getCharOffset(), failure, limits);
            }
            int end = (int) parser.currentLocation().getCharOffset();
            while (end < text.length() && " \t\r\n".indexOf(text.charAt(end)) >= 0) {
                end++;
            }
            if (end >= text.length()) {
                return new MalformedJsonException(Syntax.reason(original, limits), 0, 0, null);
            }
            String what = "/#".indexOf(text.charAt(end)) >= 0 ? "a comment" : "content";
            return Syntax.at(text, end, what + " after the end of the JSON");
        }
    }

    /** Finds what would make UTF-8 malformed for any reader, also in the parts that a reader would skip. */
    public static void check(byte[] utf8, Limits limits) {
        read(utf8, null, limits, parser -> {
            scan(parser, parser.currentToken(), limits);
            return parser;
        });
    }

    private static void scan(JsonParser parser, @Nullable JsonToken first, Limits limits) {
        for (JsonToken token = first; ; token = parser.nextToken()) {
            if (token == JsonToken.VALUE_NUMBER_FLOAT) {
                Trees.decimal(parser, limits);
            } else if (token == JsonToken.PROPERTY_NAME) {
                Bounds.requireKey(parser, parser.currentName());
            }
            if (parser.streamReadContext().inRoot()) {
                break;
            }
        }
        parser.finishToken();
    }

    /** Whether a text was refused for a limit, and not for its syntax. */
    public static boolean isBeyondLimit(MalformedJsonException refusal) {
        return refusal.getMessage().contains(" the limit of ");
    }

    private static MalformedJsonException empty() {
        return new MalformedJsonException("the input is empty", 1, 1, null);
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
        return limits == Limits.defaults() ? USUAL : FACTORIES.computeIfAbsent(new Shape(limits), JsonText::build);
    }

    /** A text has no more tokens than characters, so those of a short one need not be counted. */
    private static JsonFactory factory(Limits limits, int length) {
        return length > limits.maxTokens()
                ? factory(limits)
                : FACTORIES.computeIfAbsent(
                        new Shape(limits.maxNesting(), limits.maxNumberLength(), -1), JsonText::build);
    }

    private static JsonFactory build(Shape shape) {
        return JsonFactory.builder()
                // Keys that share one hash code must cost time, not a refusal.
                .disable(TokenStreamFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
                .configure(
                        JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8,
                        JacksonVersions.joinsOnlyWholeSurrogatePairs())
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxNestingDepth(shape.nesting())
                        .maxNumberLength(shape.numberLength())
                        .maxTokenCount(shape.tokens())
                        .maxNameLength(LONGEST_KEY_BYTES)
                        .maxStringLength(Integer.MAX_VALUE)
                        .build())
                .streamWriteConstraints(StreamWriteConstraints.builder()
                        .maxNestingDepth(shape.nesting())
                        .build())
                .build();
    }
}
