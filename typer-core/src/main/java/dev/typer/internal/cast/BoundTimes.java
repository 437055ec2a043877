package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import dev.typer.internal.text.Pointers;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** Finds the times, anywhere in a value that Jackson binds, whose number seems to be in another unit than Jackson takes. */
final class BoundTimes {
    private static final List<Class<?>> TIMES =
            List.of(Date.class, Calendar.class, Instant.class, OffsetDateTime.class, ZonedDateTime.class);

    /** A generic class that holds itself with a longer argument has no end. */
    private static final int MOST_TYPES = 200;

    private final JavaType root;

    /** The properties of each class in the value; empty if none of them holds a time. Null until the first read. */
    private volatile @Nullable Map<JavaType, Map<String, JavaType>> properties;

    BoundTimes(JavaType root) {
        this.root = root;
    }

    void check(Source in, JsonNode json) {
        Map<JavaType, Map<String, JavaType>> known = properties;
        if (known == null) {
            known = new HashMap<>();
            collect(root, in.config, known);
            known = known.keySet().stream().anyMatch(BoundTimes::isTime) ? known : Map.of();
            properties = known;
        }
        if (!known.isEmpty()) {
            check(in, json, root, "", known);
        }
    }

    private static boolean isTime(JavaType type) {
        return TIMES.stream().anyMatch(type::isTypeOrSubTypeOf);
    }

    private static @Nullable JavaType contentOf(JavaType type) {
        return type.hasRawClass(Iterable.class) || EntryCast.isEntry(type.getRawClass())
                ? type.containedTypeOrUnknown(Math.max(0, type.containedTypeCount() - 1))
                : type.getContentType();
    }

    private static void collect(JavaType type, Config config, Map<JavaType, Map<String, JavaType>> found) {
        if (found.size() >= MOST_TYPES || found.putIfAbsent(type, Map.of()) != null) {
            return;
        }
        JavaType content = contentOf(type);
        if (content != null) {
            collect(content, config, found);
        } else if (!JdkTypes.isOfJdk(type.getRawClass()) && !type.isEnumType()) {
            Map<String, JavaType> own = propertiesOf(type, config);
            found.put(type, own);
            own.values().forEach(property -> collect(property, config, found));
        }
    }

    private static Map<String, JavaType> propertiesOf(JavaType type, Config config) {
        try {
            return config.binder.properties(type);
        } catch (JacksonException neverMeantToBeWritten) {
            return Map.of();
        }
    }

    private static void check(
            Source in, JsonNode json, JavaType type, String below, Map<JavaType, Map<String, JavaType>> properties) {
        JavaType content = contentOf(type);
        if (isTime(type)) {
            checkTime(in, json, type, below);
        } else if (content != null && type.isReferenceType()) {
            check(in, json, content, below, properties);
        } else if (content != null && json.isArray()) {
            for (int i = 0; i < json.size(); i++) {
                check(in, json.get(i), content, below + "/" + i, properties);
            }
        } else {
            for (Map.Entry<String, JsonNode> member : json.properties()) {
                JavaType inner = content != null
                        ? content
                        : properties.getOrDefault(type, Map.of()).get(member.getKey());
                if (inner != null) {
                    check(in, member.getValue(), inner, Pointers.child(below, member.getKey()), properties);
                }
            }
        }
    }

    /** The unit depends on the type and on the mapper, so only the result shows it. */
    private static void checkTime(Source in, JsonNode json, JavaType type, String below) {
        BigDecimal number = EpochTimes.numberIn(json);
        if (number == null) {
            return;
        }
        Object bound;
        try {
            bound = in.config.binder.read(json, type, false);
        } catch (JacksonException refusal) {
            if (EpochTimes.looksLikeSeconds(number)) {
                in.advise(below, "the number looks like seconds since 1970; " + EpochTimes.USE_SECONDS);
            }
            return;
        }
        Instant time = instantOf(bound);
        if (time != null && time.getEpochSecond() == number.longValue()) {
            EpochTimes.checkSeconds(in, below, time);
        } else if (time != null && EpochTimes.looksLikeSeconds(number)) {
            EpochTimes.checkMillis(in, below, time);
        }
    }

    @SuppressWarnings("JavaUtilDate")
    private static @Nullable Instant instantOf(@Nullable Object time) {
        if (time instanceof Date date) {
            return Instant.ofEpochMilli(date.getTime());
        } else if (time instanceof Calendar calendar) {
            return calendar.toInstant();
        }
        return time instanceof Temporal temporal ? Instant.from(temporal) : null;
    }
}
