package dev.typer.endpoints.internal.file;

import dev.typer.endpoints.internal.storage.Queries;
import dev.typer.internal.text.Trees;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What is kept of a value to sort its record by. Of a long text that is its start and a digest, since the texts of all
 * records may not fit in memory together.
 *
 * @param digest null if {@code start} is the whole value
 */
record SortValue(JsonNode start, @Nullable ByteBuffer digest) {
    private static final int KEPT_CODE_POINTS = 200;
    private static final int PIECE = 4096;

    static SortValue of(JsonNode value) {
        if (value.isContainer()) {
            // They all tie.
            return new SortValue(Trees.NODES.arrayNode(0), null);
        }
        String text = value.isString() ? value.stringValue() : "";
        if (text.codePointCount(0, text.length()) <= KEPT_CODE_POINTS) {
            return new SortValue(value, null);
        }
        MessageDigest digest = FileNames.sha256();
        ByteBuffer piece = ByteBuffer.allocate(2 * PIECE);
        for (int at = 0; at < text.length(); at += PIECE) {
            int end = Math.min(text.length(), at + PIECE);
            piece.asCharBuffer().put(text, at, end);
            digest.update(piece.array(), 0, 2 * (end - at));
        }
        // One more than a whole value has, so that the two never tie.
        String start = text.substring(0, text.offsetByCodePoints(0, KEPT_CODE_POINTS + 1));
        return new SortValue(Trees.NODES.stringNode(start), ByteBuffer.wrap(digest.digest()));
    }

    /** The ascending order. {@code ofWholeTexts} decides between long texts that start alike and then differ. */
    int compareTo(SortValue other, IntSupplier ofWholeTexts) {
        int order = Queries.compare(start, other.start);
        return order != 0 || Objects.equals(digest, other.digest) ? order : ofWholeTexts.getAsInt();
    }
}
