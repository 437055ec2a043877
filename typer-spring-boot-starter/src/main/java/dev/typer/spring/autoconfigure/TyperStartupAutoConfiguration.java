package dev.typer.spring.autoconfigure;

import dev.typer.spring.internal.endpoint.EndpointBeans;
import dev.typer.spring.internal.startup.StartupCheck;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Checks the models and opens the endpoints when the application starts. Test slices leave it out. */
@AutoConfiguration(after = TyperAutoConfiguration.class)
@ConditionalOnBean(EndpointBeans.class)
public final class TyperStartupAutoConfiguration {
    TyperStartupAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    StartupCheck typerStartupCheck(ConfigurableApplicationContext context, TyperProperties properties) {
        return new StartupCheck(context, properties.isVerify());
    }
}
