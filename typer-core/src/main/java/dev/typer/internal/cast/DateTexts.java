package dev.typer.internal.cast;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the spellings of ISO 8601 that people and programs use, of which the JDK takes only one. */
final class DateTexts {
    private static final int LONGEST = 100;
    private static final Pattern AMBIGUOUS = Pattern.compile("\\d{1,2}[/.-]\\d{1,2}[/.-]\\d{2,4}(?:[ T,].*)?");
    private static final Pattern MICROSOFT = Pattern.compile("/Date\\((-?\\d{1,19})(?:[+-]\\d{4})?\\)/");
    private static final Pattern BASIC = Pattern.compile("^(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d)");
    private static final Pattern LOOSE_OFFSET = Pattern.compile("([Tt][\\d:.]++) ?+([+-]\\d\\d)(?::?+(\\d\\d))?+$");
    private static final int DATE_LENGTH = "2012-12-12".length();

    private DateTexts() {}

    /** Whether text is a date such as {@code 03/04/2031}. */
    static boolean isAmbiguous(String text) {
        return AMBIGUOUS.matcher(text).matches();
    }

    static Instant instant(String text, ZoneId zone) {
        Matcher microsoft = MICROSOFT.matcher(text);
        if (microsoft.matches()) {
            return Instant.ofEpochMilli(Long.parseLong(microsoft.group(1)));
        }
        try {
            return zoned(text, zone).toInstant();
        } catch (DateTimeException e) {
            // Only this parser knows leap seconds, 24:00:00 and the first and last year of an instant.
            return Instant.parse(iso(text));
        }
    }

    /** Reads a date, with or without a time and an offset. */
    static ZonedDateTime zoned(String text, ZoneId zone) {
        String iso = iso(text);
        if (!hasTime(iso)) {
            return LocalDate.parse(iso).atStartOfDay(zone);
        }
        TemporalAccessor time =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
        return time instanceof LocalDateTime local ? local.atZone(zone) : (ZonedDateTime) time;
    }

    static OffsetDateTime withOffset(String text, ZoneId zone) {
        return zoned(text, zone).toOffsetDateTime();
    }

    static LocalDateTime local(String text) {
        String iso = iso(text);
        return hasTime(iso) ? LocalDateTime.parse(iso) : LocalDate.parse(iso).atStartOfDay();
    }

    private static boolean hasTime(String text) {
        return text.indexOf(':') >= 0;
    }

    /** The JDK's spelling: with T, dashes and colons, a decimal point, and hours and minutes in the offset. */
    private static String iso(String text) {
        if (text.length() > LONGEST) {
            throw new DateTimeException("too long");
        }
        String iso = text.startsWith(" ", DATE_LENGTH)
                ? text.substring(0, DATE_LENGTH) + 'T' + text.substring(DATE_LENGTH + 1)
                : BASIC.matcher(text).replaceFirst("$1-$2-$3T$4:$5:$6");
        Matcher offset = LOOSE_OFFSET.matcher(iso.replace(',', '.'));
        return offset.replaceFirst(found -> found.group(3) == null ? "$1$2:00" : "$1$2:$3");
    }
}
