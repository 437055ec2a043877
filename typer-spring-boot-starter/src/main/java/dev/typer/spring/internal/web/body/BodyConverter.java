package dev.typer.spring.internal.web.body;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.HttpMessageConverter;

/**
 * Hands a body to the {@link BodyReading} under way, and is invisible at all other times. As a converter it comes after
 * the application's {@code RequestBodyAdvice}, and serves parts and entities as well as bodies.
 */
final class BodyConverter implements HttpMessageConverter<Object> {

    private static final ThreadLocal<@Nullable BodyReading> CURRENT = new ThreadLocal<>();

    static <T extends @Nullable Object> T during(BodyReading reading, Callable<T> resolver) throws Exception {
        CURRENT.set(reading);
        try {
            return resolver.call();
        } finally {
            CURRENT.remove();
        }
    }

    /** Every media type is claimed, or another converter could read a model with no protection. */
    @Override
    public boolean canRead(Class<?> type, @Nullable MediaType mediaType) {
        return CURRENT.get() != null;
    }

    @Override
    public Object read(Class<?> type, HttpInputMessage message) {
        return Objects.requireNonNull(CURRENT.get()).read(message);
    }

    @Override
    public List<MediaType> getSupportedMediaTypes() {
        return List.of();
    }

    @Override
    public boolean canWrite(Class<?> type, @Nullable MediaType mediaType) {
        return false;
    }

    @Override
    public void write(Object value, @Nullable MediaType mediaType, HttpOutputMessage message) {
        throw new UnsupportedOperationException("This converter only reads");
    }
}
