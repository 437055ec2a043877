package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.internal.web.body.WebSupport;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.JacksonCodecSupport;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.reactive.function.UnsupportedMediaTypeException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JavaType;

/**
 * The reader among the server's codecs, which {@code ServerRequest.bodyToMono} finds. A gateway reads other servers'
 * replies with the same codecs, so whatever is not a request is passed on to the next reader.
 */
final class FunctionalBodyReader extends ModelBodyReader {
    private final WebSupport web;
    private final ReactiveBodies bodies;
    private final ServerCodecConfigurer codecs;

    FunctionalBodyReader(WebSupport web, ReactiveBodies bodies, ServerCodecConfigurer codecs) {
        super(bodies);
        this.web = web;
        this.bodies = bodies;
        this.codecs = codecs;
    }

    @Override
    public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
        return type.toClass() != Object.class && bodies.canRead(contentOf(type));
    }

    @Override
    BodyRules rulesFor(ResolvableType type, Map<String, Object> hints) {
        JavaType content = contentOf(type);
        Class<?> view = (Class<?>) hints.get(JacksonCodecSupport.JSON_VIEW_HINT);
        return new BodyRules(
                content, view, !web.lenient(), false, (reading, body, sample) -> reading.requireValid(body));
    }

    private JavaType contentOf(ResolvableType type) {
        JavaType whole = web.mapper().get().constructType(type.getType());
        return isOptional(type) ? whole.containedTypeOrUnknown(0) : whole;
    }

    @Override
    public Flux<Object> read(ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
        return message instanceof ServerHttpRequest
                ? super.read(type, message, hints)
                : Flux.defer(
                        () -> next(type, message).read(type, message, hints).cast(Object.class));
    }

    @Override
    public Mono<Object> readMono(ResolvableType type, ReactiveHttpInputMessage message, Map<String, Object> hints) {
        return message instanceof ServerHttpRequest
                ? super.readMono(type, message, hints)
                : Mono.defer(() -> next(type, message).readMono(type, message, hints));
    }

    private HttpMessageReader<?> next(ResolvableType type, ReactiveHttpInputMessage message) {
        MediaType mediaType =
                Objects.requireNonNullElse(message.getHeaders().getContentType(), MediaType.APPLICATION_OCTET_STREAM);
        return codecs.getReaders().stream()
                .filter(reader -> !(reader instanceof FunctionalBodyReader) && reader.canRead(type, mediaType))
                .findFirst()
                .orElseThrow(() -> new UnsupportedMediaTypeException(mediaType, List.of(), type));
    }
}
