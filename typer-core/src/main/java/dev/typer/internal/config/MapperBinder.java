package dev.typer.internal.config;

import dev.typer.Options;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DatabindException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.MapperConfig;

/** Binds through a mapper, which is not asked for until it is needed. */
public final class MapperBinder implements Binder {
    /** Building a mapper takes long, so models of plain types never do. */
    public static final MapperBinder PLAIN = new MapperBinder(null);

    private static final Options FOR_CLIENT = Options.lenient().forClient();

    private final @Nullable Supplier<? extends ObjectMapper> source;
    private final @Nullable Class<?> view;
    private final boolean writesSecrets;
    private volatile @Nullable ObjectMapper mapper;
    private volatile @Nullable MapperBinder withSecrets;

    /** A null source stands for the default mappers. */
    public MapperBinder(@Nullable Supplier<? extends ObjectMapper> source) {
        this(source, null, false);
    }

    private MapperBinder(
            @Nullable Supplier<? extends ObjectMapper> source, @Nullable Class<?> view, boolean writesSecrets) {
        this.source = source;
        this.view = view;
        this.writesSecrets = writesSecrets;
    }

    @Override
    public Binder inView(Class<?> active) {
        return twin(active, writesSecrets);
    }

    @Override
    public Binder withSecrets() {
        MapperBinder known = withSecrets;
        if (known == null) {
            known = twin(view, true);
            withSecrets = known;
        }
        return known;
    }

    private MapperBinder twin(@Nullable Class<?> active, boolean secrets) {
        return new MapperBinder(source == null ? null : () -> mapperFor(Object.class), active, secrets);
    }

    private ObjectMapper mapperFor(Class<?> type) {
        if (source == null) {
            return PlainMappers.of(type);
        }
        ObjectMapper known = mapper;
        if (known == null) {
            known = source.get();
            mapper = known;
        }
        return known;
    }

    @Override
    public @Nullable PropertyNamingStrategy naming() {
        MapperConfig<?> config = mapperConfig();
        return config == null ? null : config.getPropertyNamingStrategy();
    }

    @Override
    public @Nullable MapperConfig<?> mapperConfig() {
        return source == null ? null : mapperFor(Object.class).serializationConfig();
    }

    @Override
    public @Nullable Object read(JsonNode json, JavaType type, boolean strict) {
        return read(mapperFor(PlainMappers.youngestIn(type)).readerFor(type).withView(view), json, strict);
    }

    public static @Nullable Object read(ObjectReader typed, JsonNode json, boolean strict) {
        ObjectReader reader = typed.without(DeserializationFeature.UNWRAP_ROOT_VALUE);
        if (strict) {
            reader = reader.with(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
                    .without(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
        }
        try {
            return reader.readValue(json);
        } catch (IllegalArgumentException | IllegalStateException refusal) {
            // Jackson wraps what a deserializer throws only if the value is a property of a bean.
            throw DatabindException.from((JsonParser) null, "The value was refused", refusal);
        }
    }

    @Override
    public void write(Object value, @Nullable JavaType type, JsonGenerator out) {
        (type == null
                        ? mapperFor(value.getClass()).writer()
                        : mapperFor(PlainMappers.youngestIn(type)).writerFor(type))
                .withView(view)
                .withAttribute(Options.class, writesSecrets ? Options.lenient() : FOR_CLIENT)
                .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE, SerializationFeature.WRAP_ROOT_VALUE)
                .writeValue(new BindingGenerator(out, this), value);
    }

    @Override
    public Map<String, JavaType> properties(JavaType type) {
        return WrittenProperties.of(mapperFor(PlainMappers.youngestIn(type)), type);
    }
}
