package dev.typer.spring.internal.endpoint;

import dev.typer.DefinitionException;
import dev.typer.spring.autoconfigure.EndpointProperties;
import dev.typer.spring.internal.startup.AheadOfTime;
import java.util.Map;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.BindException;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.context.ConfigurableApplicationContext;

/** Defines a bean for each configured endpoint. They are lazy, so that a test slice opens only what it uses. */
public final class EndpointDefinitions implements BeanDefinitionRegistryPostProcessor {
    private final ConfigurableApplicationContext context;

    public EndpointDefinitions(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        try {
            defineAll(registry);
        } catch (BindException | DefinitionException incomplete) {
            // The machine that builds may lack values that the application gets at start-up, where this runs again.
            if (!AheadOfTime.isBuilding()) {
                throw incomplete;
            }
        }
    }

    private void defineAll(BeanDefinitionRegistry registry) {
        // A misspelt key must not leave records in another place than the one that was meant.
        BindHandler noUnknownKeys =
                new NoUnboundElementsBindHandler(BindHandler.DEFAULT, new UnboundElementsSourceFilter());
        Map<String, EndpointProperties> configured = Binder.get(context.getEnvironment())
                .bind("typer.endpoints", Bindable.mapOf(String.class, EndpointProperties.class), noUnknownKeys)
                .orElseGet(Map::of);
        EndpointBeans declared = new EndpointBeans(context.getBeanFactory());
        configured.forEach((name, properties) -> {
            if (declared.beanName(name) == null) {
                EndpointBeans.register(registry, name, define(new ConfiguredEndpoint(name, properties)));
            }
        });
    }

    private RootBeanDefinition define(ConfiguredEndpoint endpoint) {
        RootBeanDefinition definition = new RootBeanDefinition(endpoint.beanClass());
        definition.setInstanceSupplier(() -> endpoint.open(context));
        definition.setLazyInit(true);
        definition.setDestroyMethodName("close");
        AheadOfTime.leaveToStartUp(definition);
        return definition;
    }
}
