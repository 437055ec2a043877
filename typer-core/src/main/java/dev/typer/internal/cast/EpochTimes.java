package dev.typer.internal.cast;

import dev.typer.Limits;
import dev.typer.internal.text.Texts;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Times that are counted from 1970, for which JSON does not say whether the unit is the second or the millisecond. */
final class EpochTimes {

    static final String USE_SECONDS = "for seconds, use AttributeTypes.EPOCH_SECONDS on an Instant";

    /** As seconds, these are 1973 and 2286. As milliseconds, both are in the first months of 1970. */
    private static final BigDecimal FEWEST_SECONDS = BigDecimal.valueOf(100_000_000L);

    private static final BigDecimal MOST_SECONDS = BigDecimal.valueOf(10_000_000_000L);

    /** The last day of 9999 is a usual way to say "never". */
    private static final Instant YEAR_10000 = Instant.parse("+10000-01-01T00:00:00Z");

    private static final int LONG_DIGITS = 19;

    private EpochTimes() {}

    /** The number that JSON is or spells, or null. */
    static @Nullable BigDecimal numberIn(JsonNode json) {
        return json.isNumber() || json.isString() ? numberIn(json.asString()) : null;
    }

    static @Nullable BigDecimal numberIn(String text) {
        return Numbers.parse(Texts.strip(text), Limits.defaults());
    }

    /** Null if no instant is that far away. A fraction is cut off. */
    static @Nullable Instant ofSeconds(BigDecimal seconds) {
        try {
            return seconds.precision() - seconds.scale() > LONG_DIGITS
                    ? null
                    : Instant.ofEpochSecond(
                            seconds.setScale(0, RoundingMode.FLOOR).longValueExact());
        } catch (ArithmeticException | DateTimeException tooFar) {
            return null;
        }
    }

    static boolean looksLikeSeconds(@Nullable BigDecimal number) {
        return number != null
                && number.abs().compareTo(FEWEST_SECONDS) >= 0
                && number.abs().compareTo(MOST_SECONDS) < 0;
    }

    /** Warns if a time that was read as milliseconds was probably meant as seconds. */
    static void checkMillis(Source in, String below, Instant time) {
        long seconds = time.getEpochSecond();
        if (Math.abs(seconds) <= MOST_SECONDS.longValue() / 1_000
                && looksLikeSeconds(BigDecimal.valueOf(time.toEpochMilli()))) {
            in.advise(below, mistaken(in, time, "seconds", "milliseconds") + USE_SECONDS);
        }
    }

    /** Warns if a time that was read as seconds was probably meant as milliseconds. */
    static void checkSeconds(Source in, String below, Instant time) {
        if (!time.isBefore(YEAR_10000)) {
            in.advise(
                    below,
                    mistaken(in, time, "milliseconds", "seconds")
                            + "for milliseconds, use AttributeTypes.EPOCH_MILLIS on an Instant");
        }
    }

    private static String mistaken(Source in, Instant time, String meant, String taken) {
        String text = time.toString();
        String day = in.secret ? "" : ", which gives " + text.substring(0, text.indexOf('T'));
        return "the number looks like " + meant + " since 1970, but is read as " + taken + day + "; ";
    }
}
