package dev.typer.spring.internal.endpoint;

import dev.typer.Model;
import dev.typer.ModelRepository;
import dev.typer.Settings;
import dev.typer.annotation.Endpoint;
import dev.typer.spring.internal.startup.AheadOfTime;
import dev.typer.spring.internal.startup.ClassScan;
import dev.typer.spring.internal.startup.InjectedRepositories;
import java.util.LinkedHashSet;
import java.util.Set;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.type.filter.AssignableTypeFilter;

/** Defines a {@link ModelRepository} bean for each model that has an endpoint, unless the application declares one. */
public final class RepositoryDefinitions implements BeanDefinitionRegistryPostProcessor {
    private static final String PREFIX = "typer.repositories.";

    private final ConfigurableApplicationContext context;

    public RepositoryDefinitions(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        // Only annotations are read, since a model's definition may rely on beans, and there are none yet.
        Set<Class<? extends Model>> types = new LinkedHashSet<>();
        ClassScan.find(context, new AssignableTypeFilter(Model.class)).stream()
                .filter(type -> AnnotationUtils.findAnnotation(type, Endpoint.class) != null)
                .forEach(type -> types.add(type.asSubclass(Model.class)));
        // These may have an endpoint by definition. One that has none fails with the reason, not as a missing bean.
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
                AheadOfTime.leaveToStartUp(definition);
                ((BeanDefinitionRegistry) beans).registerBeanDefinition(PREFIX + type.getName(), definition);
            }
        }
    }
}
