package dev.typer.spring.internal.web.body;

import dev.typer.Node;
import dev.typer.Options;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Writing;
import dev.typer.internal.text.Chunks;
import dev.typer.internal.text.JsonText;
import dev.typer.spring.internal.web.memory.RequestMemory;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.MediaType;
import org.springframework.http.converter.AbstractHttpMessageConverter;
import org.springframework.web.context.request.RequestAttributes;
import org.springframework.web.context.request.RequestContextHolder;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.ObjectWriteContext;

/**
 * Writes a model controller's replies. The application's own converter might lack Typer's module, and would then show
 * secrets, or might wrap the JSON in a way that the protocol does not allow.
 */
public final class RecordWriter extends AbstractHttpMessageConverter<Object> {

    private static final Mode CLIENT = Fronts.inner(Options.lenient().forClient());
    private static final String CONFIG = RecordWriter.class.getName();

    RecordWriter() {}

    /** Makes this converter answer the request. */
    public static void useFor(HttpServletRequest request, Config config) {
        request.setAttribute(CONFIG, config);
    }

    private static @Nullable Config config() {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        return request == null ? null : (Config) request.getAttribute(CONFIG, RequestAttributes.SCOPE_REQUEST);
    }

    @Override
    protected boolean supports(Class<?> type) {
        return (Node.class.isAssignableFrom(type) || List.class.isAssignableFrom(type)) && config() != null;
    }

    @Override
    protected boolean canWrite(@Nullable MediaType mediaType) {
        return mediaType == null || mediaType.isCompatibleWith(MediaType.APPLICATION_JSON);
    }

    @Override
    protected void writeInternal(Object value, HttpOutputMessage message) throws IOException {
        Config config = Objects.requireNonNull(config());
        Chunks json = new Chunks();
        if (value instanceof List<?> items) {
            writeArray(items, config, json);
        } else {
            writeTo(json, value, config);
        }
        RequestMemory.keepOnlyReply(json.size());
        message.getHeaders().setContentType(MediaType.APPLICATION_JSON);
        message.getHeaders().setContentLength(json.size());
        json.drainTo(message.getBody());
    }

    /** Each record is written by itself, so that one nested to the limit still fits in a list. */
    private static void writeArray(List<?> items, Config config, Chunks json) {
        json.write('[');
        for (Object item : items) {
            if (json.size() > 1) {
                json.write(',');
            }
            writeTo(json, item, config);
        }
        json.write(']');
    }

    private static void writeTo(Chunks json, @Nullable Object value, Config config) {
        try (JsonGenerator out = JsonText.factory(config.limits).createGenerator(ObjectWriteContext.empty(), json)) {
            new Writing(out, config, CLIENT).any(value);
        }
    }

    @Override
    protected boolean canRead(@Nullable MediaType mediaType) {
        return false;
    }

    @Override
    protected Object readInternal(Class<?> type, HttpInputMessage message) {
        throw new UnsupportedOperationException("This converter only writes");
    }
}
