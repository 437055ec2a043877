package dev.typer.internal.config;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.cfg.MapperConfig;

/** What Typer asks of Jackson: its settings, and the types that it has no cast for. */
public interface Binder {
    @Nullable
    PropertyNamingStrategy naming();

    /** The mapper's settings; null for the default mappers, so that asking does not build one. */
    @Nullable
    MapperConfig<?> mapperConfig();

    @Nullable
    Object read(JsonNode json, JavaType type, boolean strict);

    /** Writes a value as that type, or as its own class if the type is null. A model inside it is written for a client. */
    void write(Object value, @Nullable JavaType type, JsonGenerator out);

    /** A binder that writes the secrets of the models inside a value. One of a running call follows that call's options. */
    default Binder withSecrets() {
        return this;
    }

    /** A binder that reads and writes only that {@code @JsonView}. One of a running call has its view already. */
    default Binder inView(Class<?> view) {
        return this;
    }

    /** The types of the properties that Jackson writes for a class, by JSON name; none if it writes no object. */
    default Map<String, JavaType> properties(JavaType type) {
        return Map.of();
    }
}
