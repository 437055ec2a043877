package dev.typer.spring.internal.endpoint;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.Settings;
import dev.typer.spring.internal.startup.InjectedRepositories;
import dev.typer.spring.internal.startup.Models;
import java.util.LinkedHashSet;
import java.util.Set;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;

/** Defines a {@link ModelRepository} bean for each model that has an endpoint, unless the application declares one. */
public final class RepositoryDefinitions implements BeanDefinitionRegistryPostProcessor {
    private static final String PREFIX = "typer.repositories.";

    private final ConfigurableApplicationContext context;

    public RepositoryDefinitions(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        Set<Class<? extends Model>> types =
                new LinkedHashSet<>(Models.of(context).storedClasses());
        // One that has no endpoint then fails with the reason, and not as a missing bean.
        types.addAll(InjectedRepositories.modelsIn(context.getBeanFactory()));
        define(types);
    }

    /** Defines the repositories of those models that have none yet. */
    public void define(Set<Class<? extends Model>> types) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        for (Class<? extends Model> type : types) {
            ResolvableType wanted = ResolvableType.forClassWithGenerics(ModelRepository.class, type);
            if (BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, wanted, true, false).length == 0) {
                RootBeanDefinition definition = new RootBeanDefinition();
                definition.setTargetType(wanted);
                definition.setBeanClass(ModelRepository.class);
                definition.setInstanceSupplier(() -> ModelRepository.of(type, context.getBean(Settings.class)));
                definition.setLazyInit(true);
                ((BeanDefinitionRegistry) beans).registerBeanDefinition(PREFIX + type.getName(), definition);
            }
        }
    }
}
