package dev.typer.internal.cast;

import dev.typer.Limits;
import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.Texts;
import dev.typer.internal.text.Trees;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Reads numbers, and numeric text, exactly and at a bounded cost. */
public final class Numbers {
    private static final Pattern NUMBER =
            Pattern.compile("[+-]?+(?:\\d++(?:\\.\\d*+)?+|\\.\\d++)(?:[eE][+-]?+\\d++)?+");
    private static final Pattern WITH_COMMA = Pattern.compile("[+-]?+[\\d.]++,[\\d.,]++");
    private static final int LONG_DIGITS = 19;
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private Numbers() {}

    /** The number that text spells, or null if it spells none within the limits. */
    public static @Nullable BigDecimal parse(String text, Limits limits) {
        return NUMBER.matcher(text).matches() ? Bounds.decimal(text, limits) : null;
    }

    /** Whether text spells a number, but one beyond the limits. */
    static boolean isBeyond(String text, Limits limits) {
        return NUMBER.matcher(text).matches() && Bounds.decimal(text, limits) == null;
    }

    /** A {@link BigDecimal}, {@link Cast#BLANK} or {@link Cast#REJECTED}. */
    static Object read(Source in) {
        JsonToken token = in.parser.currentToken();
        if (token.isNumeric()) {
            return in.parser.isNaN() ? in.expected("a finite number") : Trees.decimal(in.parser, in.config.limits);
        } else if (token != JsonToken.VALUE_STRING) {
            return in.expected("a number");
        }
        String text = Texts.strip(in.parser.getString());
        BigDecimal number = parse(text, in.config.limits);
        if (number != null || text.isEmpty()) {
            return number == null ? Cast.BLANK : number;
        } else if (isBeyond(text, in.config.limits)) {
            return in.reject(in.shown() + " " + Bounds.beyond(in.config.limits));
        }
        return in.expected(
                WITH_COMMA.matcher(text).matches() ? "a number; use a decimal point, and no commas" : "a number");
    }

    /** A {@link BigInteger} up to {@code max} (0 for any), {@link Cast#BLANK} or {@link Cast#REJECTED}. */
    static Object readWhole(Source in, long max) {
        Object read = read(in);
        if (!(read instanceof BigDecimal number)) {
            return read;
        }
        // A large exponent is cheap only until the number is rounded, which spells it out.
        int digits = number.signum() == 0 ? 0 : number.precision() - number.scale();
        if (max > 0 && digits > LONG_DIGITS) {
            return outOfRange(in, max);
        }
        in.expand(digits - LONG_DIGITS - number.precision());
        BigInteger whole = digits < 0 || number.signum() == 0
                ? BigInteger.ZERO
                : number.add(HALF).setScale(0, RoundingMode.FLOOR).toBigInteger();
        if (max > 0 && whole.bitLength() > Long.bitCount(max)) {
            return outOfRange(in, max);
        } else if (max == 0 && !Bounds.fits(whole, in.config.limits)) {
            return in.reject(in.shown() + " " + Bounds.beyond(in.config.limits));
        } else if (number.scale() > 0 && new BigDecimal(whole).compareTo(number) != 0) {
            in.warn(in.shown() + " is not a whole number");
        }
        return whole;
    }

    private static Object outOfRange(Source in, long max) {
        return in.expected("between " + (-max - 1) + " and " + max);
    }
}
