package dev.typer.spring.internal.web.body;

import dev.typer.Limits;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.spring.Lenient;
import dev.typer.spring.internal.store.StoreBeans;
import dev.typer.spring.internal.web.memory.ServerMemory;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.json.JsonMapper;

/** What reading a request takes from the application. */
public record WebSupport(
        Settings settings,
        StoreBeans stores,
        boolean lenient,
        Supplier<JsonMapper> mapper,
        ValidatorBeans validators,
        MessageSource messages,
        ServerMemory memory) {

    public static WebSupport of(ApplicationContext context, boolean lenient) {
        return new WebSupport(
                context.getBean(Settings.class),
                context.getBean(StoreBeans.class),
                lenient,
                SingletonSupplier.of(
                        () -> context.getBeanProvider(JsonMapper.class).getIfAvailable(JsonMapper::shared)),
                new ValidatorBeans(context),
                context,
                context.getBean(ServerMemory.class));
    }

    public Limits limits() {
        return settings.limits();
    }

    /** The options for a client's input. */
    public Options options(boolean strict) {
        return Options.lenient().withStrict(strict).forClient().checkingReferences();
    }

    /** The options for a client's new model, which keeps the request's stores so that other threads can use them. */
    Options bound(boolean strict) {
        return stores.bind(options(strict));
    }

    public boolean isStrict(Class<?> controller) {
        return isStrict(AnnotatedElementUtils.findMergedAnnotation(controller, Lenient.class));
    }

    public boolean isStrict(MethodParameter parameter) {
        Lenient mark = parameter.getParameterAnnotation(Lenient.class);
        mark = mark == null ? parameter.getMethodAnnotation(Lenient.class) : mark;
        return mark == null ? isStrict(parameter.getContainingClass()) : isStrict(mark);
    }

    private boolean isStrict(@Nullable Lenient mark) {
        return !(mark == null ? lenient : mark.value());
    }
}
