package dev.typer.internal.cast;

import dev.typer.internal.text.IsoDates;
import dev.typer.internal.text.Texts;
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
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A type that has one usual text. */
final class TextCast implements Cast {
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Set<Class<?>> DATES =
            Set.of(LocalDate.class, LocalDateTime.class, OffsetDateTime.class, ZonedDateTime.class);

    private static final Map<Class<?>, Cast> ALL = Stream.of(
                    time(LocalDate.class, "a date", "2031-04-03", (text, zone) -> LocalDate.parse(text)),
                    time(LocalTime.class, "a time", "12:30:00", (text, zone) -> LocalTime.parse(text)),
                    time(OffsetTime.class, "a time", "12:30:00+02:00", (text, zone) -> OffsetTime.parse(text)),
                    time(
                            LocalDateTime.class,
                            "a local date and time",
                            "2031-04-03T12:30",
                            (text, zone) -> DateTexts.local(text)),
                    time(ZonedDateTime.class, "a date", "2031-04-03T12:30+02:00", DateTexts::zoned),
                    time(OffsetDateTime.class, "a date", "2031-04-03T12:30+02:00", DateTexts::withOffset),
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
        String text = type == Character.class ? given : Texts.strip(given);
        try {
            return text.isEmpty() ? BLANK : parser.apply(text, in.config.zone);
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
            return DATES.contains(type) ? notADate(in, expectation) : in.expected(expectation);
        }
    }

    static Object notADate(Source in, String expectation) {
        boolean ambiguous = in.parser.currentToken() == JsonToken.VALUE_STRING
                && DateTexts.isAmbiguous(Texts.strip(in.parser.getString()));
        return ambiguous
                ? in.reject(in.shown() + " is ambiguous: day and month come in either order; use ISO 8601")
                : in.expected(expectation);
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
