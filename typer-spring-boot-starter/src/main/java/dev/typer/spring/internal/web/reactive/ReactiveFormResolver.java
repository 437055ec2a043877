package dev.typer.spring.internal.web.reactive;

import dev.typer.Model;
import dev.typer.spring.internal.web.body.Arguments;
import dev.typer.spring.internal.web.body.FormSubmission;
import dev.typer.spring.internal.web.body.WebSupport;
import dev.typer.spring.internal.web.problem.Problems;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpStatus;
import org.springframework.http.codec.multipart.FormFieldPart;
import org.springframework.util.ClassUtils;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.HandlerMapping;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ModelAttributeMethodArgumentResolver;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;
import tools.jackson.databind.JavaType;

/** Binds form fields, query parameters and path variables into a model that WebFlux would treat as a model attribute. */
record ReactiveFormResolver(
        WebSupport web, RequestWork work, ReactiveAdapterRegistry adapters, List<HandlerMethodArgumentResolver> others)
        implements HandlerMethodArgumentResolver {

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        ReactiveAdapter adapter = adapters.getAdapter(parameter.getParameterType());
        boolean isSingle =
                adapter == null ? Model.class.isAssignableFrom(parameter.getParameterType()) : !adapter.isMultiValue();
        return isSingle && contentOf(parameter).isTypeOrSubTypeOf(Model.class) && isModelAttribute(parameter);
    }

    /** The type of a form that is left to Spring's binding, or null. */
    @Nullable
    JavaType otherFormType(MethodParameter parameter) {
        return !supportsParameter(parameter) && isModelAttribute(parameter) ? contentOf(parameter) : null;
    }

    private JavaType contentOf(MethodParameter parameter) {
        return Arguments.contentOf(web.mapper().get(), parameter, type -> adapters.getAdapter(type) != null);
    }

    private boolean isModelAttribute(MethodParameter parameter) {
        return others.stream()
                        .filter(other -> other.supportsParameter(parameter))
                        .findFirst()
                        .orElse(null)
                instanceof ModelAttributeMethodArgumentResolver;
    }

    @Override
    public Mono<Object> resolveArgument(MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
        ModelAttribute mark = parameter.getParameterAnnotation(ModelAttribute.class);
        String name = mark == null || mark.name().isBlank()
                ? Conventions.getVariableNameForParameter(parameter)
                : mark.name();
        Class<? extends Model> type = contentOf(parameter).getRawClass().asSubclass(Model.class);
        ReactiveArgument argument = new ReactiveArgument(parameter, context, name, adapters);
        Mono<Map<String, String[]>> fields = mark == null || mark.binding() ? fieldsOf(exchange) : Mono.just(Map.of());
        Mono<Object> model = Mono.zip(fields, existing(name, context.getModel().asMap()))
                .flatMap(input -> work.run(() -> {
                    FormSubmission submission = new FormSubmission(web, parameter, input.getT1());
                    Model target = submission.target(type, input.getT2().orElse(null));
                    FormSubmission.Bound bound = submission.bind(
                            target, input.getT2().isEmpty(), context.createDataBinder(exchange, target, name));
                    BindingResult result =
                            submission.resultOf(bound, context.createDataBinder(exchange, bound.model(), name));
                    context.getModel()
                            .addAttribute(BindingResult.MODEL_KEY_PREFIX + name, result)
                            .addAttribute(name, bound.model());
                    argument.conclude(bound.report(), result);
                    return bound.model();
                }));
        ReactiveAdapter adapter = adapters.getAdapter(parameter.getParameterType());
        // As in Spring, the form is bound before the handler runs, and a wrapper carries the outcome.
        return adapter == null
                ? argument.publish(model)
                : model.map(Mono::just)
                        .onErrorResume(InvalidExchangeException.class, invalid -> Mono.just(Mono.error(invalid)))
                        .map(adapter::fromPublisher);
    }

    /** The model from the session or a {@code @ModelAttribute} method, which Spring names "taskMono" if it returns a Mono. */
    private Mono<Optional<Object>> existing(String name, Map<String, Object> attributes) {
        Object value = attributes.get(name);
        for (Map.Entry<String, Object> entry : Map.copyOf(attributes).entrySet()) {
            ReactiveAdapter adapter = value == null ? adapters.getAdapter(null, entry.getValue()) : null;
            if (adapter != null && entry.getKey().equals(name + ClassUtils.getShortName(adapter.getReactiveType()))) {
                value = attributes.remove(entry.getKey());
            }
        }
        ReactiveAdapter adapter = value == null ? null : adapters.getAdapter(null, value);
        return (adapter == null ? Mono.justOrEmpty(value) : Mono.from(adapter.toPublisher(value))).singleOptional();
    }

    private static Mono<Map<String, String[]>> fieldsOf(ServerWebExchange exchange) {
        return Mono.zip(exchange.getFormData(), exchange.getMultipartData(), (form, parts) -> {
                    MultiValueMap<String, String> all = new LinkedMultiValueMap<>();
                    all.addAll(exchange.getRequest().getQueryParams());
                    all.addAll(form);
                    parts.forEach((name, values) -> values.forEach(part -> {
                        if (part instanceof FormFieldPart field) {
                            all.add(name, field.value());
                        }
                    }));
                    all.setAll(
                            exchange.getAttributeOrDefault(HandlerMapping.URI_TEMPLATE_VARIABLES_ATTRIBUTE, Map.of()));
                    Map<String, String[]> fields = new LinkedHashMap<>();
                    // A name without "=" has a null value here, and an empty one in a servlet container.
                    all.forEach((name, values) -> fields.put(
                            name,
                            values.stream()
                                    .map(value -> value == null ? "" : value)
                                    .toArray(String[]::new)));
                    return fields;
                })
                .onErrorMap(
                        DataBufferLimitException.class,
                        large -> Problems.of(HttpStatus.CONTENT_TOO_LARGE, "The form is too large", large))
                .onErrorMap(
                        failure -> failure instanceof DecodingException || failure instanceof IllegalArgumentException,
                        malformed -> Problems.of(HttpStatus.BAD_REQUEST, "The form is malformed", malformed));
    }
}
