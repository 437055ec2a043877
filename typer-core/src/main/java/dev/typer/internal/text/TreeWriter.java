package dev.typer.internal.text;

import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.PrettyPrinter;
import tools.jackson.core.StreamWriteConstraints;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.DefaultIndenter;
import tools.jackson.core.util.DefaultPrettyPrinter;
import tools.jackson.core.util.Separators;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.BooleanNode;
import tools.jackson.databind.node.NumericNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Writes trees as JSON text that is the same on every platform, and that UTF-8 encodes without loss. Depth is not limited
 * here: check the tree first, or pass a generator that limits it.
 */
public final class TreeWriter {
    private static final JsonFactory ANY_DEPTH = JsonFactory.builder()
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private TreeWriter() {}

    public static String text(JsonNode tree) {
        StringWriter text = new StringWriter();
        write(tree, ObjectWriteContext.empty(), text);
        return Texts.wellFormed(text.toString());
    }

    public static byte[] utf8(JsonNode tree) {
        return utf8(tree, size -> {});
    }

    /** {@code sizeCheck} is told the number of bytes as it grows, and may throw to stop the writing. */
    public static byte[] utf8(JsonNode tree, LongConsumer sizeCheck) {
        Utf8Pieces out = new Utf8Pieces(sizeCheck);
        write(tree, ObjectWriteContext.empty(), out);
        return out.bytes.drainToArray();
    }

    /** Like {@link #utf8(JsonNode, LongConsumer)}, with one value on each line and a line feed at the end. */
    public static Chunks indentedUtf8(JsonNode tree, LongConsumer sizeCheck) {
        Utf8Pieces out = new Utf8Pieces(sizeCheck);
        write(tree, new Indenting(), out);
        out.write(new char[] {'\n'}, 0, 1);
        return out.bytes;
    }

    private static void write(JsonNode tree, ObjectWriteContext style, Writer text) {
        try (JsonGenerator out = ANY_DEPTH.createGenerator(style, text)) {
            write(tree, out);
        }
    }

    public static void write(JsonNode tree, JsonGenerator out) {
        write(tree, out, out::writeName, scalar -> writeScalar(scalar, out));
    }

    /** Writes the brackets, and leaves each key and each other value to the caller. */
    public static void write(JsonNode tree, JsonGenerator out, Consumer<String> keys, Consumer<JsonNode> scalars) {
        if (tree instanceof ObjectNode object) {
            out.writeStartObject();
            for (Map.Entry<String, JsonNode> member : object.properties()) {
                keys.accept(member.getKey());
                write(member.getValue(), out, keys, scalars);
            }
            out.writeEndObject();
        } else if (tree instanceof ArrayNode array) {
            out.writeStartArray();
            for (int i = 0; i < array.size(); i++) {
                write(array.get(i), out, keys, scalars);
            }
            out.writeEndArray();
        } else {
            scalars.accept(tree);
        }
    }

    private static void writeScalar(JsonNode scalar, JsonGenerator out) {
        if (scalar instanceof StringNode text) {
            out.writeString(text.stringValue());
        } else if (scalar instanceof NumericNode number) {
            writeNumber(number, out);
        } else if (scalar instanceof BooleanNode flag) {
            out.writeBoolean(flag.booleanValue());
        } else if (scalar.isNull() || scalar.isMissingNode()) {
            out.writeNull();
        } else {
            JsonMapper.shared().writeValue(out, scalar);
        }
    }

    private static void writeNumber(NumericNode number, JsonGenerator out) {
        switch (number.numberType()) {
            case INT -> out.writeNumber(number.intValue());
            case LONG -> out.writeNumber(number.longValue());
            case BIG_INTEGER -> out.writeNumber(number.bigIntegerValue());
            case FLOAT -> out.writeNumber(number.floatValue());
            case DOUBLE -> out.writeNumber(number.doubleValue());
            case BIG_DECIMAL -> out.writeNumber(number.decimalValue());
        }
    }

    /** The layout of stored files. */
    private static final class Indenting extends ObjectWriteContext.Base {
        private static final DefaultIndenter INDENTER = new DefaultIndenter("  ", "\n");
        private static final DefaultPrettyPrinter PRINTER = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectNameValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withObjectIndenter(INDENTER)
                .withArrayIndenter(INDENTER);

        @Override
        public PrettyPrinter getPrettyPrinter() {
            return PRINTER.createInstance();
        }
    }

    /** Encodes JSON piece by piece, so that a large record is never one string. */
    private static final class Utf8Pieces extends Writer {
        final Chunks bytes = new Chunks();
        private final LongConsumer sizeCheck;

        /** The first half of a pair that the last piece ended with. JSON text does not end inside a string. */
        private String held = "";

        Utf8Pieces(LongConsumer sizeCheck) {
            this.sizeCheck = sizeCheck;
        }

        @Override
        public void write(char[] characters, int offset, int length) {
            String piece = held + new String(characters, offset, length);
            boolean split = !piece.isEmpty() && Character.isHighSurrogate(piece.charAt(piece.length() - 1));
            int end = piece.length() - (split ? 1 : 0);
            held = piece.substring(end);
            byte[] encoded = Texts.wellFormed(piece.substring(0, end)).getBytes(StandardCharsets.UTF_8);
            bytes.write(encoded, 0, encoded.length);
            sizeCheck.accept(bytes.size());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
