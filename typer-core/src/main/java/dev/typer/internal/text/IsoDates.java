package dev.typer.internal.text;

import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/** Writes dates, and reads and writes the usual form of an instant without a formatter. */
public final class IsoDates {
    /** The length of {@code 2012-12-12T12:12:00.000Z}. */
    public static final int LENGTH = 24;

    private static final String TEMPLATE = "0000-00-00T00:00:00.000Z";
    private static final long FIRST_SECOND = -62_167_219_200L;
    private static final long LAST_SECOND = 253_402_300_799L;
    private static final int DAY = 86_400;
    private static final int NANOS_PER_MILLI = 1_000_000;

    private IsoDates() {}

    /** The JSON text of a date or time; any other value's {@code toString()}. */
    public static String format(Object value) {
        if (value instanceof Instant instant) {
            char[] text = new char[LENGTH];
            if (format(instant, text)) {
                return new String(text);
            }
            return instant.get(java.time.temporal.ChronoField.NANO_OF_SECOND) == 0
                    ? instant.toString().replace("Z", ".000Z")
                    : instant.toString();
        } else if (value instanceof OffsetDateTime time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
        } else if (value instanceof ZonedDateTime time) {
            return DateTimeFormatter.ISO_ZONED_DATE_TIME.format(time);
        } else if (value instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        } else if (value instanceof LocalTime time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(time);
        } else if (value instanceof OffsetTime time) {
            return DateTimeFormatter.ISO_OFFSET_TIME.format(time);
        } else if (value instanceof YearMonth month && month.getYear() > 9999) {
            // Its parser asks for the sign that its toString leaves out.
            return "+" + month;
        }
        return value.toString();
    }

    /** Fills {@link #LENGTH} characters, or returns false for an instant that needs more. */
    @SuppressWarnings("JavaInstantGetSecondsGetNano")
    public static boolean format(Instant instant, char[] out) {
        long seconds = instant.getEpochSecond();
        int nanos = instant.getNano();
        if (nanos % NANOS_PER_MILLI != 0 || seconds < FIRST_SECOND || seconds > LAST_SECOND) {
            return false;
        }
        LocalDate date = LocalDate.ofEpochDay(Math.floorDiv(seconds, DAY));
        int time = Math.floorMod(seconds, DAY);
        int millis = nanos / NANOS_PER_MILLI;
        TEMPLATE.getChars(0, LENGTH, out, 0);
        putPair(out, 0, date.getYear() / 100);
        putPair(out, 2, date.getYear() % 100);
        putPair(out, 5, date.getMonthValue());
        putPair(out, 8, date.getDayOfMonth());
        putPair(out, 11, time / 3600);
        putPair(out, 14, time / 60 % 60);
        putPair(out, 17, time % 60);
        putPair(out, 20, millis / 10);
        out[22] = (char) ('0' + millis % 10);
        return true;
    }

    /** Reads exactly the form that {@link #format(Instant, char[])} writes; null for anything else. */
    public static @Nullable Instant parse(char[] text, int at, int length) {
        if (length != LENGTH) {
            return null;
        }
        for (int i = 0; i < LENGTH; i++) {
            char expected = TEMPLATE.charAt(i);
            char c = text[at + i];
            if (expected == '0' ? c < '0' || c > '9' : c != expected) {
                return null;
            }
        }
        int year = pair(text, at) * 100 + pair(text, at + 2);
        int month = pair(text, at + 5);
        int day = pair(text, at + 8);
        int hour = pair(text, at + 11);
        int minute = pair(text, at + 14);
        int second = pair(text, at + 17);
        if (month < 1 || month > 12 || day < 1 || hour > 23 || minute > 59 || second > 59) {
            return null;
        }
        if (day > 28 && day > YearMonth.of(year, month).lengthOfMonth()) {
            return null;
        }
        long seconds = LocalDate.of(year, month, day).toEpochDay() * DAY + hour * 3600L + minute * 60L + second;
        long millis = pair(text, at + 20) * 10L + (text[at + 22] - '0');
        return Instant.ofEpochSecond(seconds, millis * NANOS_PER_MILLI);
    }

    private static int pair(char[] text, int at) {
        return (text[at] - '0') * 10 + (text[at + 1] - '0');
    }

    private static void putPair(char[] out, int at, int value) {
        out[at] = (char) ('0' + value / 10);
        out[at + 1] = (char) ('0' + value % 10);
    }
}
