package dev.typer.spring.internal.web.body;

import dev.typer.spring.internal.json.HeldNodes;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.SmartHttpMessageConverter;
import tools.jackson.databind.JavaType;

/** Reads a body that holds models for {@code ServerRequest.body}, in Spring MVC's functional endpoints. */
final class RouterBodyConverter implements SmartHttpMessageConverter<Object> {
    private final WebSupport web;
    private final Map<Type, Boolean> readable = new ConcurrentHashMap<>();

    RouterBodyConverter(WebSupport web) {
        this.web = web;
    }

    /** Every media type is claimed, or another converter could read a model with no protection. */
    @Override
    public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
        return readable.computeIfAbsent(
                type.getType(), key -> HeldNodes.areIn(web.mapper().get(), javaType(type)));
    }

    @Override
    public Object read(ResolvableType type, HttpInputMessage message, @Nullable Map<String, Object> hints) {
        BodyReading reading = new BodyReading(web, javaType(type), null, !web.lenient(), "");
        Object body = reading.read(message);
        reading.requireValid(body);
        return body;
    }

    private JavaType javaType(ResolvableType type) {
        return web.mapper().get().constructType(type.getType());
    }

    @Override
    public List<MediaType> getSupportedMediaTypes() {
        return List.of();
    }

    @Override
    public boolean canWrite(ResolvableType type, Class<?> valueClass, @Nullable MediaType mediaType) {
        return false;
    }

    @Override
    public void write(
            Object value,
            ResolvableType type,
            @Nullable MediaType mediaType,
            HttpOutputMessage message,
            @Nullable Map<String, Object> hints) {
        throw new UnsupportedOperationException("This converter only reads");
    }
}
