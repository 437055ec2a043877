package dev.typer.internal.text;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns the ISO 8601 text of times and durations into milliseconds, so that queries can compare them.
 *
 * <p>PostgreSQL does the same in SQL, with the same patterns. So they use only syntax that both understand, and the
 * arithmetic is kept simple enough to repeat there: no input can make it fail, and February 30 is a day in March.
 */
public final class TimeValues {
    private static final String DATE = "([+-]?[0-9]{1,10})(?:-(0[1-9]|1[0-2])(?:-([0-3][0-9]))?)?";

    private static final String CLOCK = "([0-2][0-9]):([0-5][0-9])(?::([0-6][0-9](?:[.,][0-9]{1,9})?))?"
            + "(?: ?(?:[Zz]|([+-])([0-9]{2})(?::?([0-9]{2})(?::([0-9]{2}))?)?))?(?:\\[[ -~]*\\])?";

    /** A year, month or date; a time of day; or both. */
    public static final String TIME = "^(?=.)(?:" + DATE + "(?:$|[Tt ](?=[0-9])))?(?:" + CLOCK + ")?$";

    /** As Microsoft's older services write a time. The milliseconds are in UTC, whatever offset follows. */
    public static final String MICROSOFT = "^/Date[(](-?[0-9]{1,19})(?:[+-][0-9]{4})?[)]/$";

    public static final String DURATION = "^([+-]?)[Pp](?:([+-]?[0-9]{1,19})[Dd])?(?:[Tt](?:([+-]?[0-9]{1,19})[Hh])?"
            + "(?:([+-]?[0-9]{1,19})[Mm])?(?:([+-]?[0-9]{1,19}(?:[.,][0-9]{0,9})?)[Ss])?)?$";

    /** The calendar repeats itself every 400 years, which have this many days. */
    public static final int DAYS_IN_400_YEARS = 146_097;

    private static final Pattern TIME_PATTERN = Pattern.compile(TIME);
    private static final Pattern MICROSOFT_PATTERN = Pattern.compile(MICROSOFT);
    private static final Pattern DURATION_PATTERN = Pattern.compile(DURATION);

    private TimeValues() {}

    /** The milliseconds since 1970, or null if the text is no time. One without an offset is in UTC. */
    public static @Nullable BigDecimal time(String text) {
        Instant usual = text.length() == IsoDates.LENGTH ? IsoDates.parse(text.toCharArray(), 0, text.length()) : null;
        if (usual != null) {
            return BigDecimal.valueOf(usual.toEpochMilli());
        }
        Matcher parts = TIME_PATTERN.matcher(text);
        if (!parts.matches()) {
            Matcher microsoft = MICROSOFT_PATTERN.matcher(text);
            return microsoft.matches() ? new BigDecimal(microsoft.group(1)) : null;
        }
        long year = whole(parts, 1, 1970);
        long days = LocalDate.of(2000 + (int) (year % 400), (int) whole(parts, 2, 1), 1)
                        .toEpochDay()
                + (year / 400 - 5) * DAYS_IN_400_YEARS
                + whole(parts, 3, 1)
                - 1;
        long offset = whole(parts, 8, 0) * 3600 + whole(parts, 9, 0) * 60 + whole(parts, 10, 0);
        long seconds = days * 86_400
                + whole(parts, 4, 0) * 3600
                + whole(parts, 5, 0) * 60
                - ("-".equals(parts.group(7)) ? -offset : offset);
        return BigDecimal.valueOf(seconds).add(times(parts, 6, 1)).movePointRight(3);
    }

    /** The milliseconds, or null if the text is no duration. */
    public static @Nullable BigDecimal duration(String text) {
        Matcher parts = DURATION_PATTERN.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        BigDecimal seconds = times(parts, 2, 86_400)
                .add(times(parts, 3, 3600))
                .add(times(parts, 4, 60))
                .add(times(parts, 5, 1));
        return ("-".equals(parts.group(1)) ? seconds.negate() : seconds).movePointRight(3);
    }

    private static long whole(Matcher parts, int group, long absent) {
        String digits = parts.group(group);
        return digits == null ? absent : Long.parseLong(digits);
    }

    private static BigDecimal times(Matcher parts, int group, int factor) {
        String number = Objects.requireNonNullElse(parts.group(group), "0");
        return new BigDecimal(number.replace(',', '.')).multiply(BigDecimal.valueOf(factor));
    }
}
