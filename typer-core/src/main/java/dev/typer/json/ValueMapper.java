package dev.typer.json;

import dev.typer.Options;
import dev.typer.internal.config.Binder;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.MapperBinder;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.DeserializationConfig;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectMapper;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.cfg.MapperBuilder;
import tools.jackson.databind.cfg.MapperConfig;

/**
 * Binds the values inside a model while Jackson reads. A running context can neither turn strict nor write a value to
 * compare it, and does not show its mapper; so this is a twin of that mapper, built when a value first needs it.
 */
final class ValueMapper {
    private final MapperBuilder<?, ?> builder;
    private volatile @Nullable ObjectMapper twin;

    ValueMapper(MapperBuilder<?, ?> builder) {
        this.builder = builder;
    }

    private ObjectMapper twin() {
        ObjectMapper known = twin;
        if (known == null) {
            synchronized (builder) {
                known = builder.build();
            }
            twin = known;
        }
        return known;
    }

    Binder binder(DeserializationConfig running, Options options) {
        return new Binder() {
            @Override
            public @Nullable PropertyNamingStrategy naming() {
                return running.getPropertyNamingStrategy();
            }

            @Override
            public MapperConfig<?> mapperConfig() {
                return running;
            }

            @Override
            public Map<String, JavaType> properties(JavaType type) {
                return new MapperBinder(ValueMapper.this::twin).properties(type);
            }

            @Override
            public @Nullable Object read(JsonNode json, JavaType type, boolean strict) {
                ObjectReader reader = twin().reader()
                        .with(running.withRootName(PropertyName.NO_NAME))
                        .withAttribute(Options.class, withoutReporter(options));
                return MapperBinder.read(reader.forType(type), json, strict);
            }

            @Override
            public void write(Object value, @Nullable JavaType type, JsonGenerator out) {
                new MapperBinder(ValueMapper.this::twin).withSecrets().write(value, type, out);
            }
        };
    }

    /** A model inside a value does not know its place, so it throws, and the fault is reported as the value's. */
    private static Options withoutReporter(Options options) {
        boolean strict = Fronts.inner(options).strict;
        return Fronts.inner(options).reporter == null
                ? options
                : options.reportingTo(error -> {
                    if (strict) {
                        throw new IllegalArgumentException(error.toString());
                    }
                });
    }
}
