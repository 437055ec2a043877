package dev.typer.spring.autoconfigure;

import dev.typer.BeanValidation;
import dev.typer.Settings;
import dev.typer.spring.SettingsCustomizer;
import dev.typer.spring.StoreBean;
import dev.typer.spring.internal.endpoint.EndpointBeans;
import dev.typer.spring.internal.store.StoreBeans;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.SearchStrategy;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.json.JsonMapper;

/** Makes the application's {@link Settings}. Whatever they refer to is looked up when it is first needed. */
@AutoConfiguration
@EnableConfigurationProperties(TyperProperties.class)
public final class TyperAutoConfiguration {
    TyperAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean
    Settings typerSettings(
            TyperProperties properties,
            ObjectProvider<JsonMapper> mapper,
            StoreBeans stores,
            EndpointBeans endpoints,
            ObjectProvider<SettingsCustomizer> customizers) {
        Settings settings = Settings.defaults()
                .withMapper(() -> mapper.getIfAvailable(JsonMapper::shared))
                .withZone(properties.getZone())
                .withLimits(properties.getLimits().toLimits())
                .withEndpoints(endpoints::find)
                .withStores(() -> stores.visibleFrom(StoreBean.Scope.REQUEST));
        if (properties.isFailOnProblems()) {
            settings = settings.failingOnProblems();
        }
        for (SettingsCustomizer customizer : customizers.orderedStream().toList()) {
            settings = customizer.customize(settings);
        }
        return settings;
    }

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    StoreBeans typerStoreBeans(ConfigurableListableBeanFactory beans) {
        return new StoreBeans(beans);
    }

    @Bean
    @ConditionalOnMissingBean(search = SearchStrategy.CURRENT)
    EndpointBeans typerEndpointBeans(ConfigurableListableBeanFactory beans) {
        return new EndpointBeans(beans);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(jakarta.validation.Validator.class)
    static final class JakartaValidation {
        @Bean
        @Order(0)
        @ConditionalOnMissingBean(name = "typerValidatorCustomizer")
        SettingsCustomizer typerValidatorCustomizer(ListableBeanFactory beans) {
            Class<jakarta.validation.Validator> type = jakarta.validation.Validator.class;
            return settings -> BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, type, true, false).length == 0
                    ? settings
                    : BeanValidation.using(settings, SingletonSupplier.of(() -> beans.getBean(type))::obtain);
        }
    }
}
