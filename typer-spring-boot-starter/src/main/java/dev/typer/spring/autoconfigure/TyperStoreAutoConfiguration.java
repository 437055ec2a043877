package dev.typer.spring.autoconfigure;

import dev.typer.spring.StoreBean;
import dev.typer.spring.internal.store.StoreDefinitions;
import dev.typer.spring.internal.store.StoreLifecycle;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;

/** Makes beans of {@link StoreBean} classes, and looks after every bean that is a store. */
@AutoConfiguration(after = TyperAutoConfiguration.class)
public final class TyperStoreAutoConfiguration {
    TyperStoreAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static StoreDefinitions typerStoreDefinitions(ConfigurableApplicationContext context) {
        return new StoreDefinitions(context);
    }

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static StoreLifecycle typerStoreLifecycle(ConfigurableApplicationContext context) {
        return new StoreLifecycle(context);
    }
}
