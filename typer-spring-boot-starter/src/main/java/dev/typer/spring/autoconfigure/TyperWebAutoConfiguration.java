package dev.typer.spring.autoconfigure;

import dev.typer.Settings;
import dev.typer.spring.internal.web.body.ArgumentResolvers;
import dev.typer.spring.internal.web.body.FormViews;
import dev.typer.spring.internal.web.body.WebSupport;
import dev.typer.spring.internal.web.events.EventStreams;
import dev.typer.spring.internal.web.memory.MemoryInterceptor;
import dev.typer.spring.internal.web.memory.ServerMemory;
import dev.typer.spring.internal.web.problem.ProblemResolver;
import dev.typer.spring.internal.web.resource.ExposedHeaders;
import dev.typer.spring.internal.web.resource.ModelResources;
import dev.typer.spring.internal.web.resource.RouteTransactions;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Role;
import org.springframework.transaction.interceptor.TransactionInterceptor;
import org.springframework.web.servlet.DispatcherServlet;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Models as request bodies and forms, problem details, and what model controllers need. */
@AutoConfiguration(after = TyperAutoConfiguration.class)
@ConditionalOnClass(DispatcherServlet.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@EnableConfigurationProperties(TyperWebProperties.class)
public final class TyperWebAutoConfiguration {

    TyperWebAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    static ArgumentResolvers typerArgumentResolvers(ObjectProvider<WebSupport> web) {
        return new ArgumentResolvers(web);
    }

    @Bean
    @ConditionalOnMissingBean
    WebSupport typerWebSupport(TyperWebProperties properties, ApplicationContext context) {
        return WebSupport.of(context, properties.lenient());
    }

    @Bean
    @ConditionalOnMissingBean
    ServerMemory typerServerMemory(Settings settings) {
        return new ServerMemory(settings.limits());
    }

    /** Every handler mapping finds such a bean, even in an application that configures Spring MVC by hand. */
    @Bean
    @ConditionalOnMissingBean(name = "typerMemoryInterceptor")
    MappedInterceptor typerMemoryInterceptor(ServerMemory memory) {
        return new MappedInterceptor(null, new MemoryInterceptor(memory));
    }

    @Bean
    @ConditionalOnMissingBean(name = "typerCorsInterceptor")
    MappedInterceptor typerCorsInterceptor() {
        return new MappedInterceptor(null, new ExposedHeaders());
    }

    @Bean
    @ConditionalOnMissingBean(name = "typerFormInterceptor")
    MappedInterceptor typerFormInterceptor(WebSupport web) {
        return new MappedInterceptor(null, new FormViews(web));
    }

    @Bean
    @ConditionalOnMissingBean
    EventStreams typerEventStreams(TyperWebProperties properties) {
        return new EventStreams(properties.heartbeat());
    }

    @Bean
    @ConditionalOnMissingBean
    ModelResources typerModelResources(ApplicationContext context) {
        return new ModelResources(context);
    }

    @Bean
    @ConditionalOnMissingBean
    ProblemResolver typerProblemResolver() {
        return new ProblemResolver();
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(TransactionInterceptor.class)
    static class TransactionalRoutes {
        /** Spring's proxy creator takes only advisors of this role, unless AspectJ is present. */
        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        @ConditionalOnMissingBean
        static RouteTransactions typerRouteTransactions(ConfigurableListableBeanFactory beans) {
            return new RouteTransactions(beans);
        }
    }
}
