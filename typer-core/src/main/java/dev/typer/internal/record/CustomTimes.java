package dev.typer.internal.record;

import dev.typer.internal.schema.Spec;
import dev.typer.internal.text.GivenValue;
import dev.typer.internal.text.JsonOrder;
import dev.typer.io.Key;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Finds out how the times that a {@code toJson} hook writes can be put in order, by letting it write two. */
final class CustomTimes {
    private static final Map<Class<?>, Function<ZonedDateTime, Object>> SAMPLERS = Map.of(
            Instant.class, ZonedDateTime::toInstant,
            OffsetDateTime.class, ZonedDateTime::toOffsetDateTime,
            ZonedDateTime.class, time -> time,
            LocalDateTime.class, ZonedDateTime::toLocalDateTime,
            LocalDate.class, ZonedDateTime::toLocalDate,
            Date.class, time -> Date.from(time.toInstant()));

    /** Only the year rises from the first to the second, so a format that starts with anything else puts them in reverse. */
    private static final List<ZonedDateTime> SAMPLES = List.of(
            ZonedDateTime.of(1999, 9, 29, 11, 0, 0, 0, ZoneOffset.UTC),
            ZonedDateTime.of(2032, 4, 2, 1, 0, 0, 0, ZoneOffset.UTC));

    private CustomTimes() {}

    /** How an attribute's stored values compare; null if they are times whose JSON is in no usable order. */
    static Key.@Nullable Type orderOf(Spec spec) {
        Function<ZonedDateTime, Object> sampler = SAMPLERS.get(spec.type.getRawClass());
        var hook = spec.toJson;
        if (sampler == null || hook == null) {
            return Key.Type.ANY;
        }
        List<JsonNode> written;
        try {
            written =
                    SAMPLES.stream().map(sampler).map(hook).map(GivenValue::of).toList();
        } catch (RuntimeException refusesTheSamples) {
            return Key.Type.ANY;
        }
        Key asTime = new Key(List.of(spec.name), Key.Type.TIME);
        if (written.stream()
                .allMatch(text -> text.isString() && asTime.comparable(text).isNumber())) {
            return isRising(written.stream().map(asTime::comparable).toList()) ? Key.Type.TIME : null;
        }
        return isRising(written) ? Key.Type.ANY : null;
    }

    private static boolean isRising(List<JsonNode> two) {
        return JsonOrder.compare(two.get(0), two.get(1)) < 0;
    }
}
