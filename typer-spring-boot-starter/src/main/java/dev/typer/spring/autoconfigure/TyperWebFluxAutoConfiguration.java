package dev.typer.spring.autoconfigure;

import dev.typer.Settings;
import dev.typer.spring.internal.store.StoreBeans;
import dev.typer.spring.internal.web.body.WebSupport;
import dev.typer.spring.internal.web.memory.ServerMemory;
import dev.typer.spring.internal.web.reactive.ReactiveProblemWriter;
import dev.typer.spring.internal.web.reactive.RequestWork;
import dev.typer.spring.internal.web.reactive.ServletOnlyCheck;
import dev.typer.spring.internal.web.reactive.WebFluxHooks;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.web.reactive.DispatcherHandler;

/**
 * Models as request bodies and forms, and problem details, in a WebFlux application.
 *
 * @since 0.2.0
 */
@AutoConfiguration(after = TyperAutoConfiguration.class)
@ConditionalOnClass(DispatcherHandler.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.REACTIVE)
@ConditionalOnBean(StoreBeans.class)
@EnableConfigurationProperties(TyperWebProperties.class)
public final class TyperWebFluxAutoConfiguration {

    TyperWebFluxAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    static ServletOnlyCheck typerServletOnlyCheck() {
        return new ServletOnlyCheck();
    }

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    static WebFluxHooks typerWebFluxHooks(ListableBeanFactory beans) {
        return new WebFluxHooks(beans);
    }

    @Bean
    @ConditionalOnMissingBean
    WebSupport typerWebFluxSupport(TyperWebProperties properties, ApplicationContext context) {
        return WebSupport.of(context, properties.lenient());
    }

    @Bean
    @ConditionalOnMissingBean
    ServerMemory typerWebFluxMemory(Settings settings) {
        return new ServerMemory(settings.limits());
    }

    @Bean
    @ConditionalOnMissingBean
    RequestWork typerRequestWork(ServerMemory memory) {
        return new RequestWork(memory);
    }

    @Bean
    @ConditionalOnMissingBean
    ReactiveProblemWriter typerProblemWriter() {
        return new ReactiveProblemWriter();
    }
}
