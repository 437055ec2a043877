package dev.typer.endpoints.internal.postgres;

import dev.typer.Limits;
import dev.typer.endpoints.internal.storage.Records;
import dev.typer.endpoints.internal.storage.StoredText;
import dev.typer.internal.text.TreeWriter;
import dev.typer.io.RefusedException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What {@code jsonb} can hold. */
final class Jsonb {
    /** PostgreSQL's {@code numeric} has at most this many digits after the point, and more before it. */
    private static final int MAX_DIGITS = 16_383;

    private Jsonb() {}

    /** The UTF-8 to store. Refuses what PostgreSQL would garble, reject without naming the place, or blow up. */
    static byte[] encode(JsonNode record, Limits limits) {
        int maxDigits = Math.min(limits.maxNumberLength(), MAX_DIGITS);
        Records.visit(record, (path, node) -> {
            if (node.isString() && !Records.isPortable(node.asString())) {
                throw Records.refusal(path, "PostgreSQL cannot store text with U+0000 or a lone surrogate");
            } else if (!path.isEmpty() && !Records.isPortable(path.get(path.size() - 1))) {
                throw Records.refusal(path, "PostgreSQL cannot store a key with U+0000 or a lone surrogate");
            } else if (!Records.isJson(node)) {
                throw Records.refusal(path, "this is not JSON");
            } else if (node.isNumber() && plainDigits(node.decimalValue()) > maxDigits) {
                throw Records.refusal(
                        path,
                        "PostgreSQL writes a number without an exponent, and this one would have more than " + maxDigits
                                + " digits");
            }
        });
        long[] growth = {0};
        // PostgreSQL gives the text back with a space after each key and comma, and with no exponents.
        Records.visit(
                record,
                (path, node) -> growth[0] += 2 + (node.isFloatingPointNumber() ? plainDigits(node.decimalValue()) : 0));
        return TreeWriter.utf8(record, Records.atMost(Math.max(0, StoredText.LARGEST - growth[0])));
    }

    /** The text of a value to compare with, or null if no stored value can equal it. */
    static @Nullable String encodeFilter(JsonNode value) {
        try {
            return new String(encode(value, Limits.defaults().withMaxNumberLength(MAX_DIGITS)), StandardCharsets.UTF_8);
        } catch (RefusedException unstorable) {
            return null;
        }
    }

    /** The text of a number to compare with. One beyond what {@code numeric} can hold is replaced by the nearest within. */
    static String numeric(BigDecimal number) {
        long digitsBeforePoint = (long) number.precision() - number.scale();
        if (number.signum() == 0) {
            return "0";
        } else if (Math.abs(digitsBeforePoint) > MAX_DIGITS) {
            return (number.signum() < 0 ? "-1e" : "1e") + (digitsBeforePoint < 0 ? -MAX_DIGITS : MAX_DIGITS);
        }
        return (number.scale() > MAX_DIGITS ? number.setScale(MAX_DIGITS, RoundingMode.HALF_EVEN) : number).toString();
    }

    /** The first text that can be stored and does not sort before this one. */
    static String atOrAfter(String text) {
        for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
            int c = text.codePointAt(at);
            if (c == 0 || Character.getType(c) == Character.SURROGATE) {
                return text.substring(0, at) + (char) (c == 0 ? 1 : Character.MAX_SURROGATE + 1);
            }
        }
        return text;
    }

    private static long plainDigits(BigDecimal number) {
        return Math.max(1, (long) number.precision() - number.scale()) + Math.max(0, number.scale());
    }
}
