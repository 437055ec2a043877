package dev.typer.internal.cast;

import dev.typer.internal.text.IsoDates;
import java.net.URI;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.util.Map;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A type that has one usual text. */
final class TextCast implements Cast {
    private static final Pattern AMBIGUOUS = Pattern.compile("\\d{1,2}[/.-]\\d{1,2}[/.-]\\d{2,4}(?:[ T,].*)?");
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern SHORT_OFFSET = Pattern.compile("(T[\\d:.]++) ?+([+-]\\d\\d):?+(\\d\\d)?+$");
    private static final int LONGEST_DATE = 100;

    private static final Map<Class<?>, Cast> ALL = Stream.of(
                    time(LocalDate.class, "a date", "2031-04-03", (text, zone) -> LocalDate.parse(text)),
                    time(LocalTime.class, "a time", "12:30:00", (text, zone) -> LocalTime.parse(text)),
                    time(OffsetTime.class, "a time", "12:30:00+02:00", (text, zone) -> OffsetTime.parse(text)),
                    time(LocalDateTime.class, "a local date and time", "2031-04-03T12:30", (text, zone) -> local(text)),
                    time(ZonedDateTime.class, "a date", "2031-04-03T12:30+02:00", TextCast::zoned),
                    time(OffsetDateTime.class, "a date", "2031-04-03T12:30+02:00", TextCast::withOffset),
                    time(Year.class, "a year", "2031", (text, zone) -> Year.of(Integer.parseInt(text))),
                    time(YearMonth.class, "a month", "2031-04", (text, zone) -> YearMonth.parse(text)),
                    time(MonthDay.class, "a day of the year", "--04-03", (text, zone) -> MonthDay.parse(text)),
                    time(Duration.class, "a duration", "PT1H30M", (text, zone) -> Duration.parse(text)),
                    time(Period.class, "a period", "P1Y2M", (text, zone) -> Period.parse(text)),
                    time(ZoneOffset.class, "an offset", "+02:00", (text, zone) -> ZoneOffset.of(text)),
                    new TextCast(ZoneId.class, "a time zone, such as Europe/Oslo", (text, zone) -> ZoneId.of(text)),
                    new TextCast(UUID.class, "a UUID", (text, zone) -> uuid(text)),
                    new TextCast(URI.class, "a URI", (text, zone) -> URI.create(text)))
            .collect(Collectors.toUnmodifiableMap(cast -> cast.type, cast -> cast));

    private final Class<?> type;
    private final String expectation;
    private final BiFunction<String, ZoneId, Object> parser;

    private TextCast(Class<?> type, String expectation, BiFunction<String, ZoneId, Object> parser) {
        this.type = type;
        this.expectation = expectation;
        this.parser = parser;
    }

    static @Nullable Cast of(Class<?> type) {
        return ALL.get(type);
    }

    static Cast character() {
        return new TextCast(Character.class, "one character", (text, zone) -> {
            if (text.length() != 1) {
                throw new IllegalArgumentException(text);
            }
            return text.charAt(0);
        });
    }

    private static TextCast time(
            Class<?> type, String what, String example, BiFunction<String, ZoneId, Object> parser) {
        return new TextCast(type, what + "; use ISO 8601, such as " + example, parser);
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        JsonToken token = in.parser.currentToken();
        if (token != JsonToken.VALUE_STRING && !(type == Year.class && token == JsonToken.VALUE_NUMBER_INT)) {
            return in.expected(expectation);
        }
        String given = in.parser.getString();
        String text = type == Character.class ? given : given.strip();
        try {
            return text.isEmpty() ? BLANK : parser.apply(text, in.config.zone);
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
            return Temporal.class.isAssignableFrom(type) ? notADate(in, expectation) : in.expected(expectation);
        }
    }

    static Object notADate(Source in, String expectation) {
        boolean ambiguous = in.parser.currentToken() == JsonToken.VALUE_STRING
                && AMBIGUOUS.matcher(in.parser.getString().strip()).matches();
        return ambiguous
                ? in.reject(in.shown() + " is ambiguous: day and month come in either order; use ISO 8601")
                : in.expected(expectation);
    }

    /** Reads a date, with or without a time and an offset. */
    static ZonedDateTime zoned(String text, ZoneId zone) {
        if (text.length() > LONGEST_DATE) {
            throw new DateTimeException("too long");
        }
        String iso = withT(text);
        Matcher offset = SHORT_OFFSET.matcher(iso);
        if (offset.find()) {
            iso = offset.replaceFirst(offset.group(3) == null ? "$1$2:00" : "$1$2:$3");
        }
        if (!hasTime(iso)) {
            return LocalDate.parse(iso).atStartOfDay(zone);
        }
        TemporalAccessor time =
                DateTimeFormatter.ISO_DATE_TIME.parseBest(iso, ZonedDateTime::from, LocalDateTime::from);
        return time instanceof LocalDateTime local ? local.atZone(zone) : (ZonedDateTime) time;
    }

    private static OffsetDateTime withOffset(String text, ZoneId zone) {
        return zoned(text, zone).toOffsetDateTime();
    }

    private static LocalDateTime local(String text) {
        String iso = withT(text);
        return hasTime(iso) ? LocalDateTime.parse(iso) : LocalDate.parse(iso).atStartOfDay();
    }

    private static boolean hasTime(String text) {
        return text.indexOf(':') >= 0;
    }

    private static String withT(String text) {
        int date = "2012-12-12".length();
        return text.startsWith(" ", date) ? text.substring(0, date) + 'T' + text.substring(date + 1) : text;
    }

    /** The JDK's parser also takes shortened groups, which it would write back differently. */
    private static UUID uuid(String text) {
        if (!UUID_TEXT.matcher(text).matches()) {
            throw new IllegalArgumentException(text);
        }
        return UUID.fromString(text);
    }

    @Override
    public Object blank(Source in) {
        return type == URI.class ? URI.create("") : in.expected(expectation);
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeString(IsoDates.format(value));
    }

    @Override
    public boolean fits(Object value) {
        return type.isInstance(value);
    }
}
