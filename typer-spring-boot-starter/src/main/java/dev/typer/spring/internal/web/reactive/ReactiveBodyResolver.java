package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.ModelPatch;
import dev.typer.spring.internal.web.body.Arguments;
import dev.typer.spring.internal.web.body.Bodies;
import dev.typer.spring.internal.web.body.JsonBody;
import dev.typer.spring.internal.web.body.JsonViews;
import dev.typer.spring.internal.web.body.WebSupport;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.RequestEntity;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.validation.BeanPropertyBindingResult;
import org.springframework.validation.Validator;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.HttpEntityMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestBodyMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestPartMethodArgumentResolver;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JavaType;

/**
 * Resolves a patch, or a body, part or entity that holds models. Spring's own resolver finds the body and wraps the
 * result, but gets a reader of Typer's that also validates.
 */
record ReactiveBodyResolver(WebSupport web, ReactiveBodies bodies, ReactiveAdapterRegistry adapters)
        implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        boolean isBody = parameter.hasParameterAnnotation(RequestBody.class)
                || parameter.hasParameterAnnotation(RequestPart.class)
                || isEntity(parameter);
        // WebFlux asks for each parameter on each request, so most must be ruled out cheaply.
        Class<?> declared = parameter.getParameterType();
        return isBody
                ? bodies.canRead(contentOf(parameter))
                : declared == ModelPatch.class
                        || (adapters.getAdapter(declared) != null
                                && contentOf(parameter).hasRawClass(ModelPatch.class));
    }

    private static boolean isEntity(MethodParameter parameter) {
        return parameter.getParameterType() == HttpEntity.class || parameter.getParameterType() == RequestEntity.class;
    }

    private JavaType contentOf(MethodParameter parameter) {
        return Arguments.contentOf(web.mapper().get(), parameter, type -> adapters.getAdapter(type) != null);
    }

    @Override
    public Mono<Object> resolveArgument(MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
        JavaType type = contentOf(parameter);
        String binderName = Conventions.getVariableNameForParameter(parameter);
        String name = Arguments.nameOf(parameter, type.getRawClass());
        ReactiveArgument argument = new ReactiveArgument(parameter, context, binderName, adapters);
        Object[] groups = Arguments.validationGroups(parameter);
        BodyRules.Verdict verdict = (reading, body, sample) -> {
            List<Validator> validators = groups == null
                    ? List.of()
                    : context.createDataBinder(exchange, sample, binderName).getValidators();
            argument.conclude(
                    reading.report(body, name, groups, validators), new BeanPropertyBindingResult(body, name));
        };
        BodyRules rules = new BodyRules(
                type, JsonViews.ofBody(parameter), web.isStrict(parameter), isRequired(parameter), verdict);
        HandlerMethodArgumentResolver spring = springsResolver(parameter, List.of(new ParameterReader(bodies, rules)));
        // An empty context has no validators, so Spring does not validate the body again.
        return argument.publish(Mono.defer(() -> spring.resolveArgument(parameter, new BindingContext(), exchange))
                .onErrorMap(
                        ReactiveBodyResolver::isUnsupportedType,
                        refused -> type.hasRawClass(ModelPatch.class) ? JsonBody.notAPatch() : Bodies.notJson()));
    }

    private static boolean isRequired(MethodParameter parameter) {
        RequestBody body = parameter.getParameterAnnotation(RequestBody.class);
        RequestPart part = parameter.getParameterAnnotation(RequestPart.class);
        return ((body != null && body.required()) || (part != null && part.required())) && !parameter.isOptional();
    }

    private static boolean isUnsupportedType(Throwable failure) {
        return failure instanceof ResponseStatusException refusal
                && refusal.getStatusCode().isSameCodeAs(HttpStatus.UNSUPPORTED_MEDIA_TYPE);
    }

    private HandlerMethodArgumentResolver springsResolver(
            MethodParameter parameter, List<HttpMessageReader<?>> readers) {
        if (parameter.hasParameterAnnotation(RequestPart.class)) {
            return new RequestPartMethodArgumentResolver(readers, adapters);
        } else if (isEntity(parameter)) {
            return new HttpEntityMethodArgumentResolver(readers, adapters);
        }
        return new RequestBodyMethodArgumentResolver(readers, adapters) {
            /** The reader refuses a missing body. Spring would take an empty array for one too. */
            @Override
            public Mono<Object> resolveArgument(
                    MethodParameter body, BindingContext context, ServerWebExchange exchange) {
                return readBody(body, false, context, exchange);
            }
        };
    }

    private static final class ParameterReader extends ModelBodyReader {
        private final BodyRules rules;

        ParameterReader(ReactiveBodies bodies, BodyRules rules) {
            super(bodies);
            this.rules = rules;
        }

        @Override
        public boolean canRead(ResolvableType type, @Nullable MediaType mediaType) {
            return true;
        }

        @Override
        BodyRules rulesFor(ResolvableType type, Map<String, Object> hints) {
            return rules;
        }
    }
}
