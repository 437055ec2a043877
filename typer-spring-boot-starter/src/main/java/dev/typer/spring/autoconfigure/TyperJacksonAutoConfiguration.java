package dev.typer.spring.autoconfigure;

import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.json.TyperModule;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.util.function.SingletonSupplier;

/**
 * Adds the {@link TyperModule} to the application's mappers. They write for clients, so no secret gets into a response,
 * and read leniently, as befits another service's reply.
 */
@AutoConfiguration(after = TyperAutoConfiguration.class)
public final class TyperJacksonAutoConfiguration {
    TyperJacksonAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    TyperModule typerModule(ObjectProvider<Settings> settings) {
        return new TyperModule()
                .readingWith(SingletonSupplier.of(() -> Options.lenient().withSettings(settings.getObject()))::obtain)
                .writingWith(Options.lenient().forClient());
    }
}
