package dev.typer.spring.internal.web.reactive;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.core.ResolvableType;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequest;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A reader of requests that hold models. It claims every media type, or another reader could take a model with no protection. */
abstract class ModelBodyReader implements HttpMessageReader<Object> {
    private final ReactiveBodies bodies;

    ModelBodyReader(ReactiveBodies bodies) {
        this.bodies = bodies;
    }

    abstract BodyRules rulesFor(ResolvableType type, Map<String, Object> hints);

    @Override
    public List<MediaType> getReadableMediaTypes() {
        return List.of();
    }

    @Override
    public Flux<Object> read(ResolvableType type, ReactiveHttpInputMessage request, Map<String, Object> hints) {
        Flux<Object> items = bodies.many((ServerHttpRequest) request, rulesFor(type, hints));
        return isOptional(type) ? items.map(Optional::of) : items;
    }

    @Override
    public Mono<Object> readMono(ResolvableType type, ReactiveHttpInputMessage request, Map<String, Object> hints) {
        Mono<Object> body = bodies.one((ServerHttpRequest) request, rulesFor(type, hints));
        return isOptional(type) ? body.singleOptional().cast(Object.class) : body;
    }

    static boolean isOptional(ResolvableType type) {
        return type.toClass() == Optional.class;
    }
}
