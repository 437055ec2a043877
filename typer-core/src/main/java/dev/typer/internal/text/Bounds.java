package dev.typer.internal.text;

import dev.typer.Limits;
import dev.typer.MalformedJsonException;
import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.exc.StreamConstraintsException;

/** The limits on one number or key. They hold both ways, so that whatever is written can be read back. */
public final class Bounds {
    /** The characters of one key. Keys end up in pointers and in the parser's shared table of names. */
    static final int LONGEST_KEY = 50_000;

    static final String LONG_KEY = "is longer than the limit of " + LONGEST_KEY + " characters";
    static final String BROKEN_KEY = "holds half of a surrogate pair";

    /** The most digits that a number's text adds to its precision, as leading zeros or as an exponent. */
    private static final int EXTRA_DIGITS = 10;

    private Bounds() {}

    /** Whether the text that a number is written as is within the limit. */
    public static boolean fits(BigDecimal number, Limits limits) {
        int limit = limits.maxNumberLength();
        if (number.precision() > limit || Math.abs(number.precision() - 1L - number.scale()) > limit) {
            return false;
        }
        return number.precision() <= limit - EXTRA_DIGITS || digits(number.toString()) <= limit;
    }

    public static boolean fits(BigInteger number, Limits limits) {
        // A digit holds more than three bits, and fewer than four.
        long limit = limits.maxNumberLength();
        return number.bitLength() < 3 * limit || (number.bitLength() < 4 * limit && digits(number.toString()) <= limit);
    }

    /** The number that well-formed text spells, or null if it is beyond the limit. */
    public static @Nullable BigDecimal decimal(String text, Limits limits) {
        if (text.length() > limits.maxNumberLength() && digits(text) > limits.maxNumberLength()) {
            return null;
        }
        try {
            BigDecimal number = new BigDecimal(text);
            return fits(number, limits) ? number : null;
        } catch (NumberFormatException exponentOverflow) {
            return null;
        }
    }

    private static long digits(String number) {
        return number.chars().filter(c -> c >= '0' && c <= '9').count();
    }

    /** The end of a sentence about a number that does not fit. */
    public static String beyond(Limits limits) {
        return "is beyond the limit of " + limits.maxNumberLength() + " on digits and exponent";
    }

    /** Moves to the next key of an object whose keys are kept; null at its end. */
    public static @Nullable String nextKey(JsonParser parser) {
        String key = parser.nextName();
        if (key != null) {
            requireKey(parser, key);
        }
        return key;
    }

    public static void requireKey(JsonParser parser, String key) {
        String fault = faultOf(key);
        if (fault != null) {
            throw refusal(parser, "a key " + fault);
        }
    }

    /** The end of a sentence about a key that Jackson could not read from bytes; null for any other. */
    public static @Nullable String faultOf(String key) {
        return key.length() > LONGEST_KEY ? LONG_KEY : Texts.isWellFormed(key) ? null : BROKEN_KEY;
    }

    /** The refusal of a text is given its line and column on the way out; a tree has neither. */
    static RuntimeException refusal(JsonParser parser, String reason) {
        if (parser instanceof TreeParser) {
            return new MalformedJsonException(reason, 0, 0, null);
        }
        return new StreamConstraintsException(reason, parser.currentTokenLocation());
    }
}
