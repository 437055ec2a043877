package dev.typer.endpoints.internal.file;

import dev.typer.Limits;
import dev.typer.endpoints.internal.storage.Queries;
import dev.typer.internal.text.Trees;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.function.IntSupplier;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.databind.JsonNode;

/**
 * What is kept of a value to filter and sort its record by. Of a long text that is its start and a checksum, since the
 * texts of all records may not fit in memory together.
 *
 * @param checksum null if {@code start} is the whole value
 */
record ShortValue(JsonNode start, @Nullable Long checksum) {
    private static final int KEPT_CHARACTERS = 256;

    /** For an array or object, all of which tie. */
    static final ShortValue CONTAINER = new ShortValue(Trees.NODES.arrayNode(0), null);

    static final ShortValue ABSENT = new ShortValue(Trees.NODES.nullNode(), null);

    static ShortValue of(JsonNode value) {
        if (!value.isString()) {
            return value.isContainer() ? CONTAINER : value.isMissingNode() ? ABSENT : new ShortValue(value, null);
        }
        Text text = new Text();
        String whole = value.stringValue();
        for (int at = 0; at < whole.length(); at += Text.PIECE) {
            char[] piece = whole.substring(at, Math.min(whole.length(), at + Text.PIECE))
                    .toCharArray();
            text.write(piece, 0, piece.length);
        }
        return text.value();
    }

    /** Reads the value that the parser is at, in little memory. */
    static ShortValue read(JsonParser parser, Limits limits) {
        if (parser.currentToken().isStructStart()) {
            parser.skipChildren();
            return CONTAINER;
        } else if (parser.currentToken() != JsonToken.VALUE_STRING) {
            return new ShortValue(Trees.scalar(parser, limits), null);
        }
        Text text = new Text();
        parser.readString(text);
        return text.value();
    }

    /** Whether the whole values may be equal. For arrays and objects, only the whole values can tell. */
    boolean mayEqual(ShortValue other) {
        return Trees.same(start, other.start) && Objects.equals(checksum, other.checksum);
    }

    /** The ascending order. {@code ofWholeTexts} decides between long texts that start alike and then differ. */
    int compareTo(ShortValue other, IntSupplier ofWholeTexts) {
        int order = Queries.compare(start, other.start);
        return order != 0 || Objects.equals(checksum, other.checksum) ? order : ofWholeTexts.getAsInt();
    }

    /** Takes a text piece by piece. */
    private static final class Text extends Writer {
        static final int PIECE = 4096;

        private final StringBuilder start = new StringBuilder();
        private final CRC32 high = new CRC32();
        private final CRC32C low = new CRC32C();
        private boolean cut;

        @Override
        public void write(char[] characters, int offset, int length) {
            int at = offset;
            int end = offset + length;
            // The start never ends in the middle of a pair, which would change its order.
            while (at < end && !cut) {
                cut = start.length() >= KEPT_CHARACTERS && !isPair(characters[at]);
                if (!cut) {
                    start.append(characters[at++]);
                }
            }
            if (at < end) {
                ByteBuffer rest = ByteBuffer.allocate(2 * (end - at)).order(ByteOrder.LITTLE_ENDIAN);
                rest.asCharBuffer().put(characters, at, end - at);
                high.update(rest.array());
                low.update(rest.array());
            }
        }

        private boolean isPair(char next) {
            return Character.isSurrogatePair(start.charAt(start.length() - 1), next);
        }

        ShortValue value() {
            return new ShortValue(
                    Trees.NODES.stringNode(start.toString()), cut ? high.getValue() << 32 | low.getValue() : null);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    }
}
