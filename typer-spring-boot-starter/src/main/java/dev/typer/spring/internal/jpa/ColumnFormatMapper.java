package dev.typer.spring.internal.jpa;

import dev.typer.Settings;
import dev.typer.spring.internal.json.HeldNodes;
import java.io.IOException;
import java.lang.reflect.Type;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.hibernate.HibernateException;
import org.hibernate.type.descriptor.WrapperOptions;
import org.hibernate.type.descriptor.java.JavaType;
import org.hibernate.type.descriptor.java.ObjectJavaType;
import org.hibernate.type.format.FormatMapper;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.json.JsonMapper;

/** Reads and writes the JSON columns that hold models, and leaves all others to the mapper that Hibernate had. */
final class ColumnFormatMapper implements FormatMapper {
    /** For Oracle's binary JSON, which goes through a Jackson 2 parser or generator as maps and lists. */
    private static final SingletonSupplier<JsonMapper> PLAIN = SingletonSupplier.of(() -> JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .build());

    private final @Nullable FormatMapper present;
    private final Supplier<Settings> settings;
    private final MySqlNumbers numbers = new MySqlNumbers();
    private final SingletonSupplier<ObjectMapper> holders;
    private final Map<String, Optional<ColumnJson>> byTypeName = new ConcurrentHashMap<>();

    ColumnFormatMapper(@Nullable FormatMapper present, Supplier<Settings> settings) {
        this.present = present;
        this.settings = settings;
        this.holders = SingletonSupplier.of(() -> HolderMappers.like(present, settings));
    }

    /** Null for a type that holds no model. */
    @Nullable
    ColumnJson jsonOf(@Nullable Type type) {
        return type == null
                ? null
                : byTypeName
                        .computeIfAbsent(type.getTypeName(), name -> describe(type))
                        .orElse(null);
    }

    private Optional<ColumnJson> describe(Type type) {
        ObjectMapper mapper = holders.obtain();
        var declared = mapper.constructType(type);
        return Optional.of(HeldNodes.in(mapper, declared))
                .filter(nodes -> !nodes.isEmpty())
                .map(nodes -> new ColumnJson(declared, nodes, mapper, settings));
    }

    private FormatMapper others() {
        if (present == null) {
            throw new HibernateException("Hibernate has no FormatMapper for the JSON columns that hold no model;"
                    + " add Jackson 2, or set hibernate.type.json_format_mapper");
        }
        return present;
    }

    @Override
    public <T> @Nullable T fromString(CharSequence text, JavaType<T> type, WrapperOptions options) {
        ColumnJson json = jsonOf(type.getJavaType());
        return json == null
                ? others().fromString(text, type, options)
                : type.getJavaTypeClass().cast(json.read(text.toString()));
    }

    @Override
    public <T> String toString(T value, JavaType<T> type, WrapperOptions options) {
        ColumnJson json = value == null ? null : jsonOf(type.getJavaType());
        if (json == null) {
            return others().toString(value, type, options);
        }
        String text = json.writeReplacement(value);
        numbers.check(options.getDialect(), type.getJavaType(), text);
        return text;
    }

    @Override
    public boolean supportsSourceType(Class<?> source) {
        return present != null && present.supportsSourceType(source);
    }

    @Override
    public boolean supportsTargetType(Class<?> target) {
        return present != null && present.supportsTargetType(target);
    }

    @Override
    public <T> void writeToTarget(T value, JavaType<T> type, Object target, WrapperOptions options) throws IOException {
        if (jsonOf(type.getJavaType()) == null) {
            others().writeToTarget(value, type, target, options);
        } else {
            Object plain = PLAIN.obtain().readValue(toString(value, type, options), Object.class);
            others().writeToTarget(plain, ObjectJavaType.INSTANCE, target, options);
        }
    }

    @Override
    public <T> @Nullable T readFromSource(JavaType<T> type, Object source, WrapperOptions options) throws IOException {
        if (jsonOf(type.getJavaType()) == null) {
            return others().readFromSource(type, source, options);
        }
        Object plain = others().readFromSource(ObjectJavaType.INSTANCE, source, options);
        return fromString(PLAIN.obtain().writeValueAsString(plain), type, options);
    }
}
