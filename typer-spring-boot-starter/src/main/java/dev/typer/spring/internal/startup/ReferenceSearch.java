package dev.typer.spring.internal.startup;

import dev.typer.Settings;
import dev.typer.internal.record.KnownTypes;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Tells the application's settings where to find its models, so that a delete honours the references of types that nothing has
 * used yet. That holds in a test slice and with the start-up checks off too.
 */
public final class ReferenceSearch implements BeanPostProcessor {
    private final ConfigurableApplicationContext context;

    public ReferenceSearch(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (bean instanceof Settings settings) {
            KnownTypes.searchLater(settings, () -> Models.withBaseClasses(context));
        }
        return bean;
    }
}
