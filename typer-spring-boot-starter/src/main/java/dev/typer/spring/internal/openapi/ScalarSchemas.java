package dev.typer.spring.internal.openapi;

import io.swagger.v3.oas.models.media.Schema;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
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
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The schemas of the scalars that Typer writes itself. A type has a format only if its values keep to it: {@code date-time}
 * and {@code time} need an offset and allow no zone, {@code duration} allows no fraction or sign, and {@code uri} must be
 * absolute and ASCII.
 */
final class ScalarSchemas {
    private static final Map<Class<?>, Function<JsonSchemas, Schema<?>>> ALL = Map.ofEntries(
            plain(String.class, "string"),
            plain(Boolean.class, "boolean"),
            plain(BigInteger.class, "integer"),
            plain(BigDecimal.class, "number"),
            Map.entry(Character.class, json -> json.of("string").minLength(1).maxLength(1)),
            upTo(Byte.class, Byte.MAX_VALUE),
            upTo(Short.class, Short.MAX_VALUE),
            formatted(Integer.class, "integer", "int32"),
            formatted(Long.class, "integer", "int64"),
            formatted(Float.class, "number", "float"),
            formatted(Double.class, "number", "double"),
            formatted(UUID.class, "string", "uuid"),
            formatted(Instant.class, "string", "date-time"),
            formatted(OffsetDateTime.class, "string", "date-time"),
            formatted(LocalDate.class, "string", "date"),
            formatted(OffsetTime.class, "string", "time"),
            text(LocalDateTime.class, "2031-04-03T12:30:00"),
            text(ZonedDateTime.class, "2031-04-03T12:30:00+02:00[Europe/Oslo]"),
            text(LocalTime.class, "12:30:00"),
            text(Year.class, "2031"),
            text(YearMonth.class, "2031-04"),
            text(MonthDay.class, "--04-03"),
            text(Duration.class, "PT1H30M"),
            text(Period.class, "P1Y2M"),
            text(ZoneId.class, "Europe/Oslo"),
            text(ZoneOffset.class, "+02:00"),
            text(URI.class, "https://example.com/"));

    private ScalarSchemas() {}

    /** A new schema, or null if the class is no such scalar. */
    static @Nullable Schema<?> of(Class<?> type, JsonSchemas json) {
        Function<JsonSchemas, Schema<?>> schema = ALL.get(ClassUtils.resolvePrimitiveIfNecessary(type));
        return schema == null ? null : schema.apply(json);
    }

    private static Map.Entry<Class<?>, Function<JsonSchemas, Schema<?>>> plain(Class<?> type, String jsonType) {
        return Map.entry(type, json -> json.of(jsonType));
    }

    private static Map.Entry<Class<?>, Function<JsonSchemas, Schema<?>>> formatted(
            Class<?> type, String jsonType, String format) {
        return Map.entry(type, json -> json.of(jsonType).format(format));
    }

    private static Map.Entry<Class<?>, Function<JsonSchemas, Schema<?>>> text(Class<?> type, String example) {
        return Map.entry(type, json -> json.of("string").example(example));
    }

    private static Map.Entry<Class<?>, Function<JsonSchemas, Schema<?>>> upTo(Class<?> type, int most) {
        return Map.entry(
                type,
                json -> json.of("integer")
                        .format("int32")
                        .minimum(BigDecimal.valueOf(-most - 1))
                        .maximum(BigDecimal.valueOf(most)));
    }
}
