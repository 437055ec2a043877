package dev.typer.endpoints.internal.storage;

import dev.typer.internal.text.Chunks;
import dev.typer.internal.text.Texts;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Writes trees as text that is the same on every platform, and that UTF-8 encodes without loss. */
public final class JsonWriting {
    // Depth is checked against the caller's limits before anything is written.
    private static final ObjectWriter COMPACT = new JsonMapper(JsonFactory.builder()
                    .streamWriteConstraints(StreamWriteConstraints.builder()
                            .maxNestingDepth(Integer.MAX_VALUE)
                            .build())
                    .build())
            .writer()
            .without(SerializationFeature.WRAP_EXCEPTIONS);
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
        return Texts.wellFormed(COMPACT.writeValueAsString(node));
    }

    /** Compact UTF-8, or a refusal if that is more than {@code limit} bytes. */
    public static byte[] compact(JsonNode node, long limit) {
        return write(COMPACT, node, limit).drainToArray();
    }

    /** UTF-8 with one value on each line and a line feed at the end, or a refusal if that is over {@code limit} bytes. */
    public static Chunks indented(JsonNode node, long limit) {
        Chunks text = write(INDENTED, node, limit);
        text.write('\n');
        requireSize(text, limit);
        return text;
    }

    private static Chunks write(ObjectWriter writer, JsonNode node, long limit) {
        Utf8 out = new Utf8(limit);
        writer.writeValue(out, node);
        return out.text;
    }

    private static void requireSize(Chunks text, long limit) {
        if (text.size() > limit) {
            throw Records.refusal(List.of(), "its text would be larger than the limit of " + limit + " bytes");
        }
    }

    static boolean isSurrogate(int codePoint) {
        return codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE;
    }

    /** Encodes JSON piece by piece, so that a large record is never one string. It escapes lone surrogates. */
    private static final class Utf8 extends Writer {
        final Chunks text = new Chunks();
        private final long limit;

        /** The first half of a pair that the last piece ended with. JSON text does not end inside a string. */
        private String held = "";

        Utf8(long limit) {
            this.limit = limit;
        }

        @Override
        public void write(char[] characters, int offset, int length) {
            String piece = held + new String(characters, offset, length);
            boolean split = !piece.isEmpty() && Character.isHighSurrogate(piece.charAt(piece.length() - 1));
            int end = piece.length() - (split ? 1 : 0);
            held = piece.substring(end);
            byte[] bytes = Texts.wellFormed(piece.substring(0, end)).getBytes(StandardCharsets.UTF_8);
            text.write(bytes, 0, bytes.length);
            requireSize(text, limit);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
