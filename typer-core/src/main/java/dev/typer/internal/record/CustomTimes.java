package dev.typer.internal.record;

import dev.typer.Settings;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.text.GivenValue;
import dev.typer.internal.text.JsonOrder;
import dev.typer.io.Key;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Finds out how the times or numbers that a {@code toJson} hook writes can be put in order, by letting it write two. */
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

    private static final List<List<?>> NUMBERS = List.of(
            List.of(9, 10),
            List.of(9L, 10L),
            List.of((short) 9, (short) 10),
            List.of((byte) 9, (byte) 10),
            List.of(9.0, 10.0),
            List.of(9f, 10f),
            List.of(BigInteger.valueOf(9), BigInteger.TEN),
            List.of(BigDecimal.valueOf(9), BigDecimal.TEN));

    private CustomTimes() {}

    /** How an attribute's stored values compare; null if they are times or numbers whose JSON is in no usable order. */
    static Key.@Nullable Type orderOf(Spec spec) {
        JavaType content = spec.type.getContentType();
        Class<?> type = (content == null ? spec.type : content).getRawClass();
        List<?> samples = samplesOf(type);
        if (spec.type.hasRawClass(Optional.class)) {
            samples = samples.stream().map(Optional::of).toList();
        } else if (content != null) {
            return spec.hasJacksonForm && !samples.isEmpty() ? null : Key.Type.ANY;
        }
        var hook = spec.toJson;
        if (samples.isEmpty() || hook == null) {
            return Key.Type.ANY;
        }
        Config config = Fronts.inner(Settings.defaults());
        List<JsonNode> written;
        try {
            written = samples.stream()
                    .map(sample -> GivenValue.of(hook.apply(sample, config)))
                    .toList();
        } catch (RuntimeException refusesTheSamples) {
            return Key.Type.ANY;
        }
        Key asTime = new Key(List.of(spec.name), Key.Type.TIME);
        if (SAMPLERS.containsKey(type)
                && written.stream()
                        .allMatch(text ->
                                text.isString() && asTime.comparable(text).isNumber())) {
            return isRising(written.stream().map(asTime::comparable).toList()) ? Key.Type.TIME : null;
        }
        return isRising(written) ? Key.Type.ANY : null;
    }

    /** As text, 9 comes after 10. */
    private static List<?> samplesOf(Class<?> type) {
        Function<ZonedDateTime, Object> sampler = SAMPLERS.get(type);
        if (sampler != null) {
            return SAMPLES.stream().map(sampler).toList();
        }
        Class<?> boxed = MethodType.methodType(type).wrap().returnType();
        return NUMBERS.stream()
                .filter(two -> boxed == two.get(0).getClass())
                .findFirst()
                .orElse(List.of());
    }

    private static boolean isRising(List<JsonNode> two) {
        return JsonOrder.compare(two.get(0), two.get(1)) < 0;
    }
}
