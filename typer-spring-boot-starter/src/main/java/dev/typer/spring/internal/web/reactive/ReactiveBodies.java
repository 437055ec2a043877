package dev.typer.spring.internal.web.reactive;

import dev.typer.ValidationError;
import dev.typer.spring.ModelPatch;
import dev.typer.spring.internal.json.HeldNodes;
import dev.typer.spring.internal.web.body.Bodies;
import dev.typer.spring.internal.web.body.BodyReading;
import dev.typer.spring.internal.web.body.ClientEdit;
import dev.typer.spring.internal.web.body.JsonBody;
import dev.typer.spring.internal.web.body.Report;
import dev.typer.spring.internal.web.body.WebSupport;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.springframework.context.i18n.LocaleContext;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.http.MediaType;
import org.springframework.http.server.reactive.ServerHttpRequest;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JavaType;

/** Turns a request's body into models or a {@link ModelPatch}. */
final class ReactiveBodies {
    private static final List<MediaType> LINE_TYPES =
            List.of(MediaType.APPLICATION_NDJSON, MediaType.valueOf("application/jsonl"));

    private final WebSupport web;
    private final BodyReceiver receiver;
    private final Map<JavaType, Boolean> readable = new ConcurrentHashMap<>();

    ReactiveBodies(WebSupport web, RequestWork work) {
        this.web = web;
        receiver = new BodyReceiver(work, web.limits().maxRequestBytes());
    }

    boolean canRead(JavaType type) {
        return readable.computeIfAbsent(
                type,
                key -> key.hasRawClass(ModelPatch.class)
                        || HeldNodes.areIn(web.mapper().get(), key));
    }

    Mono<Object> one(ServerHttpRequest request, BodyRules rules) {
        if (rules.type().hasRawClass(ModelPatch.class)) {
            return Mono.defer(() -> patch(request, rules));
        }
        return receiver.whole(request, () -> Bodies.plainType(request), utf8 -> read(utf8, rules, ""))
                .switchIfEmpty(absent(rules));
    }

    /** An array is one document, and is checked whole before any item is emitted. Lines are a stream. */
    Flux<Object> many(ServerHttpRequest request, BodyRules rules) {
        MediaType type = Bodies.contentType(request);
        if (rules.type().hasRawClass(ModelPatch.class)) {
            return one(request, rules).flux();
        } else if (type != null && LINE_TYPES.stream().anyMatch(type::equalsTypeAndSubtype)) {
            return receiver.lines(request, type, (utf8, index) -> read(utf8, rules, "/" + index))
                    .switchIfEmpty(absent(rules));
        }
        return receiver.whole(request, () -> Bodies.plainType(request), utf8 -> readItems(utf8, rules))
                .switchIfEmpty(absent(rules))
                .flatMapIterable(items -> (List<?>) items);
    }

    private static Mono<Object> absent(BodyRules rules) {
        return rules.required() ? Mono.error(() -> Bodies.empty(null)) : Mono.empty();
    }

    private Object read(byte[] utf8, BodyRules rules, String base) {
        BodyReading reading = new BodyReading(web, rules.type(), rules.view(), rules.strict(), base);
        Object body = reading.read(utf8);
        rules.verdict().pass(reading, body, body);
        return body;
    }

    private List<?> readItems(byte[] utf8, BodyRules rules) {
        JavaType item = rules.type();
        if (BodyReceiver.firstByte(utf8) != '[' || item.isCollectionLikeType() || item.isArrayType()) {
            return List.of(read(utf8, rules, ""));
        }
        JavaType list = web.mapper().get().getTypeFactory().constructCollectionType(List.class, item);
        BodyReading reading = new BodyReading(web, list, rules.view(), rules.strict(), "");
        List<?> items = (List<?>) reading.read(utf8);
        List<ValidationError> nulls = IntStream.range(0, items.size())
                .filter(index -> items.get(index) == null)
                .limit(web.limits().maxErrors())
                .mapToObj(index -> new ValidationError("/" + index, "must not be null", ValidationError.TYPE))
                .toList();
        if (!nulls.isEmpty()) {
            throw new Report(web, null, item.getRawClass().getSimpleName())
                    .add(nulls)
                    .refusal();
        } else if (!items.isEmpty()) {
            rules.verdict().pass(reading, items, items.get(0));
        }
        return items;
    }

    private Mono<Object> patch(ServerHttpRequest request, BodyRules rules) {
        boolean removes = JsonBody.removes(request.getQueryParams().getFirst(JsonBody.REMOVE));
        MediaType type = JsonBody.patchType(request, removes);
        return receiver.whole(
                        request, () -> type, utf8 -> patchOf(JsonBody.patch(utf8, type, removes, web.limits()), rules))
                .switchIfEmpty(Mono.error(() -> Bodies.empty(null)));
    }

    /** The handler may apply the patch on any thread, so the patch keeps the request's locale. */
    private ModelPatch patchOf(JsonBody body, BodyRules rules) {
        ClientEdit edit = new ClientEdit(body, web, rules.strict(), rules.view());
        LocaleContext locale = LocaleContextHolder.getLocaleContext();
        return target -> RequestWork.inLocale(locale, () -> {
            edit.commit(target);
            return target;
        });
    }
}
