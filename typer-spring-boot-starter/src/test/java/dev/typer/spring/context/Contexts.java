package dev.typer.spring.context;

import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.spring.autoconfigure.TyperAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperEndpointAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperJacksonAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperStartupAutoConfiguration;
import dev.typer.spring.autoconfigure.TyperStoreAutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** An application with no web layer. */
final class Contexts {
    static final ApplicationContextRunner PLAIN = new ApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    JacksonAutoConfiguration.class,
                    TyperAutoConfiguration.class,
                    TyperJacksonAutoConfiguration.class,
                    TyperStoreAutoConfiguration.class,
                    TyperEndpointAutoConfiguration.class,
                    TyperStartupAutoConfiguration.class));

    private Contexts() {}

    static Options of(ApplicationContext context) {
        return Options.lenient().withSettings(context.getBean(Settings.class));
    }
}
