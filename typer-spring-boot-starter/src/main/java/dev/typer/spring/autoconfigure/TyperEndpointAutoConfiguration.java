package dev.typer.spring.autoconfigure;

import dev.typer.spring.internal.endpoint.EndpointDefinitions;
import dev.typer.spring.internal.endpoint.RepositoryDefinitions;
import dev.typer.spring.internal.startup.ReferenceSearch;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Makes an endpoint bean for each {@code typer.endpoints.NAME}, and a repository for each model with an endpoint. */
@AutoConfiguration(after = TyperAutoConfiguration.class)
public final class TyperEndpointAutoConfiguration {
    TyperEndpointAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static EndpointDefinitions typerEndpointDefinitions(ConfigurableApplicationContext context) {
        return new EndpointDefinitions(context);
    }

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static RepositoryDefinitions typerRepositoryDefinitions(ConfigurableApplicationContext context) {
        return new RepositoryDefinitions(context);
    }

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static ReferenceSearch typerReferenceSearch(ConfigurableApplicationContext context) {
        return new ReferenceSearch(context);
    }
}
