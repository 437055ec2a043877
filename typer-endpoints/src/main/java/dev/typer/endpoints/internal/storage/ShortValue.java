package dev.typer.endpoints.internal.storage;

import dev.typer.internal.record.Cursors;
import dev.typer.internal.text.JsonOrder;
import dev.typer.internal.text.Trees;
import java.util.Objects;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * What is kept of a value that a record sorts by. Of a long text that is its start and a hash, since the texts of all records
 * may not fit in memory together, and one may not fit in a URL.
 *
 * @param hash null if {@code start} is the whole value
 */
public record ShortValue(JsonNode start, @Nullable Long hash) {
    private static final int KEPT_CHARACTERS = 256;

    public static ShortValue of(JsonNode value) {
        String text = value.isString() ? value.stringValue() : "";
        if (text.length() <= KEPT_CHARACTERS) {
            return new ShortValue(value, null);
        }
        // The start never ends in the middle of a pair, which would change its order.
        boolean splitsPair = Character.isSurrogatePair(text.charAt(KEPT_CHARACTERS - 1), text.charAt(KEPT_CHARACTERS));
        String start = text.substring(0, splitsPair ? KEPT_CHARACTERS + 1 : KEPT_CHARACTERS);
        return new ShortValue(Trees.NODES.stringNode(start), Cursors.hash(text));
    }

    /** The ascending order. {@code ofWholeTexts} decides between long texts that start alike and then differ. */
    public int compareTo(ShortValue other, IntSupplier ofWholeTexts) {
        int order = JsonOrder.compare(start, other.start);
        return order != 0 || Objects.equals(hash, other.hash) ? order : ofWholeTexts.getAsInt();
    }
}
