package dev.typer.spring.autoconfigure;

import dev.typer.Settings;
import dev.typer.spring.SettingsCustomizer;
import dev.typer.spring.internal.actuator.EndpointHealth;
import dev.typer.spring.internal.actuator.MemoryGauges;
import dev.typer.spring.internal.actuator.ObservedEndpoint;
import dev.typer.spring.internal.endpoint.EndpointBeans;
import dev.typer.spring.internal.web.memory.ServerMemory;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.observation.ObservationRegistry;
import java.util.function.Supplier;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.util.function.SingletonSupplier;

/** Observes the calls of endpoints, and reports their health and the use of memory, in an application that has Actuator. */
@AutoConfiguration(
        after = TyperAutoConfiguration.class,
        afterName = "org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration")
@ConditionalOnBean(EndpointBeans.class)
public final class TyperActuatorAutoConfiguration {
    TyperActuatorAutoConfiguration() {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(ObservationRegistry.class)
    @ConditionalOnBean(ObservationRegistry.class)
    static final class Observations {
        @Bean
        @Order(0)
        @ConditionalOnMissingBean(name = "typerObservationCustomizer")
        SettingsCustomizer typerObservationCustomizer(
                ObjectProvider<ObservationRegistry> registries, EndpointBeans endpoints) {
            Supplier<ObservationRegistry> registry = SingletonSupplier.of(() -> registries.getObject())::obtain;
            return settings -> EndpointBeans.withMapping(
                    settings,
                    endpoint -> endpoint instanceof ObservedEndpoint
                            ? endpoint
                            : new ObservedEndpoint(endpoint, registry, endpoints));
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass({HealthIndicator.class, ConditionalOnEnabledHealthIndicator.class})
    @ConditionalOnEnabledHealthIndicator("typer")
    static final class Health {
        @Bean
        @ConditionalOnMissingBean(name = {"typerHealthIndicator", "typerHealthContributor"})
        EndpointHealth typerHealthIndicator(EndpointBeans endpoints) {
            return new EndpointHealth(endpoints);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(MeterBinder.class)
    static final class Metrics {
        @Bean
        @ConditionalOnMissingBean
        MemoryGauges typerMemoryGauges(ObjectProvider<Settings> settings, ObjectProvider<ServerMemory> server) {
            return new MemoryGauges(settings, server);
        }
    }
}
