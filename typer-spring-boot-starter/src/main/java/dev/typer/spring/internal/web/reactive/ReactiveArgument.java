package dev.typer.spring.internal.web.reactive;

import dev.typer.spring.internal.web.body.Arguments;
import dev.typer.spring.internal.web.body.Report;
import java.util.Map;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.validation.BindingResult;
import org.springframework.validation.MapBindingResult;
import org.springframework.web.reactive.BindingContext;
import reactor.core.publisher.Mono;

/** WebFlux's conventions for one validated argument. Its report goes to the {@code Errors} parameter that follows, or is a refusal. */
final class ReactiveArgument {
    private final MethodParameter parameter;
    private final BindingContext context;
    private final String name;
    private final boolean handlerTakesErrors;
    private volatile BindingResult result;

    ReactiveArgument(MethodParameter parameter, BindingContext context, String name, ReactiveAdapterRegistry adapters) {
        this.parameter = parameter;
        this.context = context;
        this.name = name;
        // A body inside a Mono or a Flux is read only after the handler has got its other arguments.
        handlerTakesErrors = Arguments.isFollowedByErrors(parameter)
                && adapters.getAdapter(parameter.getParameterType()) == null
                && adapters.getAdapter(parameter.nested().getNestedParameterType()) == null;
        result = new MapBindingResult(Map.of(), name);
    }

    /** Spring resolves all arguments at once, so the {@code Errors} parameter must find a promise of the report. */
    Mono<Object> publish(Mono<Object> argument) {
        if (!handlerTakesErrors) {
            return argument;
        }
        String key = BindingResult.MODEL_KEY_PREFIX + name;
        Mono<Object> once = argument.doOnSuccess(value -> context.getModel().addAttribute(key, result))
                .cache();
        context.getModel().addAttribute(key, once.then(Mono.fromSupplier(() -> result)));
        return once;
    }

    void conclude(Report report, BindingResult empty) {
        report.copyTo(empty);
        result = empty;
        if (!report.isEmpty() && !handlerTakesErrors) {
            throw new InvalidExchangeException(parameter, empty, report.refusal());
        }
    }
}
