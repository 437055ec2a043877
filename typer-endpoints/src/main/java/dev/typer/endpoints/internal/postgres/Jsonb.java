package dev.typer.endpoints.internal.postgres;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import dev.typer.endpoints.internal.storage.JsonWriting;
import dev.typer.endpoints.internal.storage.Records;
import dev.typer.internal.text.JsonText;
import dev.typer.internal.text.Texts;
import dev.typer.io.EndpointException;
import dev.typer.io.RefusedException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** What {@code jsonb} can hold, and how it reads back. */
final class Jsonb {
    /** PostgreSQL's {@code numeric} has at most this many digits after the point, and more before it. */
    private static final int MAX_DIGITS = 16_383;

    private Jsonb() {}

    /** The text to store. Refuses what PostgreSQL would garble, reject without naming the place, or blow up. */
    static String encode(JsonNode record, Limits limits) {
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
        return JsonWriting.compact(record);
    }

    /** The text of a value to compare with, or null if no stored value can equal it. */
    static @Nullable String encodeFilter(JsonNode value) {
        try {
            return encode(value, Limits.defaults().withMaxNumberLength(MAX_DIGITS));
        } catch (RefusedException unstorable) {
            return null;
        }
    }

    static JsonNode decode(String text, Table table, String id, Limits limits) {
        try {
            return JsonText.parse(text, limits);
        } catch (MalformedJsonException beyondLimit) {
            throw new EndpointException(
                    "The record " + Texts.quote(id) + " in " + table + " cannot be read. " + beyondLimit.getMessage(),
                    beyondLimit);
        }
    }

    private static long plainDigits(BigDecimal number) {
        return Math.max(1, (long) number.precision() - number.scale()) + Math.max(0, number.scale());
    }
}
