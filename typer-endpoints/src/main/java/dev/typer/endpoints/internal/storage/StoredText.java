package dev.typer.endpoints.internal.storage;

import dev.typer.Limits;
import dev.typer.internal.text.Encodings;
import dev.typer.internal.text.Weight;
import dev.typer.io.UnreadableRecordException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** The bounds on a stored record's text. They are checked before it is parsed, which a heap might not survive. */
public final class StoredText {
    /** Working on a record takes several times its size. */
    public static final int LARGEST =
            (int) Math.min(Integer.MAX_VALUE - 8, Runtime.getRuntime().maxMemory() / 8);

    private StoredText() {}

    /** Refuses text that is too long to read. {@code place} starts a sentence about the record. */
    public static void requireSize(String place, long size, long limit) {
        if (size > Math.min(limit, LARGEST)) {
            String bound = limit < LARGEST
                    ? "the limit is " + limit + "; raise max-reply-size"
                    : "this process reads at most " + LARGEST + ", an eighth of its heap; raise -Xmx";
            throw tooLarge(place, "It has " + size + " bytes, but " + bound, null);
        }
    }

    /** The text's weight, if its tokens are within the limit. */
    public static long weigh(String place, byte[] text, Limits limits) {
        Weight weight = Weight.ofText(text);
        // In a wide encoding the count is too high, and the parser decides.
        if (weight.tokens() > limits.maxTokens() && Encodings.detect(text, null).equals(StandardCharsets.UTF_8)) {
            throw tooLarge(
                    place,
                    "It has " + weight.tokens() + " keys, values and brackets, but the limit is " + limits.maxTokens()
                            + ", which follows the heap by default; raise -Xmx or max-tokens",
                    null);
        }
        return weight.total();
    }

    public static UnreadableRecordException tooLarge(String place, String reason, @Nullable Throwable cause) {
        return new UnreadableRecordException(place + " is too large for this process to read. " + reason, true, cause);
    }
}
