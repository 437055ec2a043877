package dev.typer.spring.internal.web.body;

import dev.typer.Node;
import dev.typer.Settings;
import dev.typer.internal.record.ServedJson;
import dev.typer.internal.text.Chunks;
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

/**
 * Writes a model controller's replies. The application's own converter might lack Typer's module, and would then show
 * secrets, or might wrap the JSON in a way that the protocol does not allow.
 */
public final class RecordWriter extends AbstractHttpMessageConverter<Object> {

    private static final String REPLY = RecordWriter.class.getName();

    private record Reply(Settings settings, @Nullable Class<?> view) {
        void write(@Nullable Object value, Chunks json) {
            ServedJson.write(value, settings, view, json);
        }
    }

    RecordWriter() {}

    /** Makes this converter answer the request. */
    public static void useFor(HttpServletRequest request, Settings settings) {
        request.setAttribute(REPLY, new Reply(settings, JsonViews.ofReply(request)));
    }

    private static @Nullable Reply reply() {
        RequestAttributes request = RequestContextHolder.getRequestAttributes();
        return request == null ? null : (Reply) request.getAttribute(REPLY, RequestAttributes.SCOPE_REQUEST);
    }

    @Override
    protected boolean supports(Class<?> type) {
        return (Node.class.isAssignableFrom(type) || List.class.isAssignableFrom(type)) && reply() != null;
    }

    @Override
    protected boolean canWrite(@Nullable MediaType mediaType) {
        return mediaType == null || mediaType.isCompatibleWith(MediaType.APPLICATION_JSON);
    }

    @Override
    protected void writeInternal(Object value, HttpOutputMessage message) throws IOException {
        Reply reply = Objects.requireNonNull(reply());
        Chunks json = new Chunks();
        if (value instanceof List<?> items) {
            writeArray(items, reply, json);
        } else {
            reply.write(value, json);
        }
        RequestMemory.keepOnlyReply(json.size());
        message.getHeaders().setContentType(MediaType.APPLICATION_JSON);
        message.getHeaders().setContentLength(json.size());
        json.drainTo(message.getBody());
    }

    /** Each record is written by itself, so that one nested to the limit still fits in a list. */
    private static void writeArray(List<?> items, Reply reply, Chunks json) {
        json.write('[');
        for (Object item : items) {
            if (json.size() > 1) {
                json.write(',');
            }
            reply.write(item, json);
        }
        json.write(']');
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
