package dev.typer.internal.cast;

import dev.typer.Limits;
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
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private Numbers() {}

    /** The number that text spells, or null if it spells none within the limits. */
    public static @Nullable BigDecimal parse(String text, Limits limits) {
        boolean readable = text.length() <= limits.maxNumberLength() + "-.e-1000".length()
                && NUMBER.matcher(text).matches()
                && text.chars().filter(Character::isDigit).count() <= limits.maxNumberLength()
                && Trees.exponentFits(text, limits);
        return readable ? new BigDecimal(text) : null;
    }

    /** A {@link BigDecimal}, {@link Cast#BLANK} or {@link Cast#REJECTED}. */
    static Object read(Source in) {
        JsonToken token = in.parser.currentToken();
        if (token.isNumeric()) {
            return in.parser.isNaN() ? in.expected("a finite number") : Trees.decimal(in.parser, in.config.limits);
        } else if (token != JsonToken.VALUE_STRING) {
            return in.expected("a number");
        }
        String text = in.parser.getString().strip();
        BigDecimal number = parse(text, in.config.limits);
        if (number != null || text.isEmpty()) {
            return number == null ? Cast.BLANK : number;
        } else if (NUMBER.matcher(text).matches()) {
            return in.reject(in.shown() + " is beyond the limit of " + in.config.limits.maxNumberLength()
                    + " on a number's digits and exponent");
        }
        return in.expected(
                WITH_COMMA.matcher(text).matches() ? "a number; use a decimal point, and no commas" : "a number");
    }

    /** A {@link BigInteger} of at most that many bits, {@link Cast#BLANK} or {@link Cast#REJECTED}. */
    static Object readWhole(Source in, long max) {
        Object read = read(in);
        if (!(read instanceof BigDecimal number)) {
            return read;
        }
        BigDecimal rounded = number.add(HALF).setScale(0, RoundingMode.FLOOR);
        BigInteger whole = rounded.toBigInteger();
        if (max > 0 && whole.bitLength() > Long.bitCount(max)) {
            return in.expected("between " + (-max - 1) + " and " + max);
        } else if (max == 0 && rounded.precision() > in.config.limits.maxNumberLength()) {
            return in.expected("within the limit of " + in.config.limits.maxNumberLength() + " digits");
        } else if (rounded.compareTo(number) != 0) {
            in.warn(in.shown() + " is not a whole number");
        }
        return whole;
    }
}
