package dev.typer.endpoints.internal.storage;

import java.util.HexFormat;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonWriteFeature;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** Writes trees as text that is the same on every platform, and that UTF-8 encodes without loss. */
public final class JsonWriting {
    // Depth is checked against the caller's limits before anything is written.
    private static final ObjectWriter COMPACT = new JsonMapper(JsonFactory.builder()
                    .streamWriteConstraints(StreamWriteConstraints.builder()
                            .maxNestingDepth(Integer.MAX_VALUE)
                            .build())
                    .build())
            .writer();
    private static final DefaultIndenter INDENTER = new DefaultIndenter("  ", "\n");
    private static final ObjectWriter INDENTED =
            COMPACT.with(new DefaultPrettyPrinter(Separators.createDefaultInstance()
                            .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                            .withObjectEmptySeparator("")
                            .withArrayEmptySeparator(""))
                    .withObjectIndenter(INDENTER)
                    .withArrayIndenter(INDENTER));

    private JsonWriting() {}

    public static String compact(JsonNode node) {
        return escapeLoneSurrogates(COMPACT.writeValueAsString(node));
    }

    /** Compact UTF-8 with every surrogate escaped. It takes far less memory than going by way of a string. */
    static byte[] escapedBytes(JsonNode node) {
        return COMPACT.without(JsonWriteFeature.COMBINE_UNICODE_SURROGATES_IN_UTF8)
                .writeValueAsBytes(node);
    }

    /** One value on each line, and a line feed at the end. */
    public static String indented(JsonNode node) {
        return escapeLoneSurrogates(INDENTED.writeValueAsString(node)) + "\n";
    }

    static boolean isSurrogate(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    }

    private static String escapeLoneSurrogates(String json) {
        if (json.codePoints().noneMatch(JsonWriting::isSurrogate)) {
            return json;
        }
        StringBuilder out = new StringBuilder();
        json.codePoints().forEach(c -> {
            if (isSurrogate(c)) {
                out.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                out.appendCodePoint(c);
            }
        });
        return out.toString();
    }
}
