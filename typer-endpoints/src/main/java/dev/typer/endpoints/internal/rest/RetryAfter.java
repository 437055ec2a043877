package dev.typer.endpoints.internal.rest;

import java.net.http.HttpHeaders;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads the {@code Retry-After} header of RFC 9110: seconds, or a date in any of HTTP's three formats. */
final class RetryAfter {
    private static final Pattern SECONDS = Pattern.compile("[0-9]+");
    private static final List<DateTimeFormatter> DATES = List.of(
            DateTimeFormatter.RFC_1123_DATE_TIME,
            DateTimeFormatter.ofPattern("EEEE, dd-MMM-uu HH:mm:ss 'GMT'", Locale.US)
                    .withZone(ZoneOffset.UTC),
            DateTimeFormatter.ofPattern("EEE MMM ppd HH:mm:ss uuuu", Locale.US).withZone(ZoneOffset.UTC));

    private RetryAfter() {}

    /** Whether the server asks for the request to be sent again later. */
    static boolean isAsked(HttpHeaders headers) {
        return headers.firstValue("Retry-After").isPresent() || isQuotaSpent(headers);
    }

    /** How long the server asks to be left alone; zero if it does not say. */
    static Duration of(HttpHeaders headers) {
        String value = headers.firstValue("Retry-After").orElse("");
        if (SECONDS.matcher(value).matches()) {
            return Duration.ofSeconds((int) Double.parseDouble(value));
        }
        // Measured on the server's own clock, which may differ from ours.
        Instant now = headers.firstValue("Date").flatMap(RetryAfter::date).orElseGet(Instant::now);
        return date(value)
                .or(() -> quotaReset(headers))
                .filter(now::isBefore)
                .map(then ->
                        Duration.ofSeconds(Math.min(then.getEpochSecond() - now.getEpochSecond(), Integer.MAX_VALUE)))
                .orElse(Duration.ZERO);
    }

    private static boolean isQuotaSpent(HttpHeaders headers) {
        return headers.firstValue("X-RateLimit-Remaining").filter("0"::equals).isPresent();
    }

    /** GitHub's form, in seconds since 1970. */
    private static Optional<Instant> quotaReset(HttpHeaders headers) {
        return headers.firstValue("X-RateLimit-Reset")
                .filter(value -> isQuotaSpent(headers) && value.matches("[0-9]{1,11}"))
                .map(value -> Instant.ofEpochSecond(Long.parseLong(value)));
    }

    private static Optional<Instant> date(String text) {
        return DATES.stream().flatMap(format -> parse(format, text).stream()).findFirst();
    }

    private static Optional<Instant> parse(DateTimeFormatter format, String text) {
        try {
            return Optional.of(format.parse(text, Instant::from));
        } catch (DateTimeParseException otherFormat) {
            return Optional.empty();
        }
    }
}
