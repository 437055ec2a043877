package dev.typer.spring.internal.store;

import dev.typer.DefinitionException;
import dev.typer.Store;
import dev.typer.spring.StoreBean;
import dev.typer.spring.internal.startup.ClassScan;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.aot.AotDetector;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.Scope;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.type.filter.AnnotationTypeFilter;
import org.springframework.util.StringUtils;

/** Defines the beans of store classes, and puts every session store in the scope that can serialize it. */
public final class StoreDefinitions implements BeanDefinitionRegistryPostProcessor {
    private static final Log LOG = LogFactory.getLog(StoreDefinitions.class);

    private final ConfigurableApplicationContext context;

    public StoreDefinitions(ConfigurableApplicationContext context) {
        this.context = context;
    }

    @Override
    public void postProcessBeanDefinitionRegistry(BeanDefinitionRegistry registry) {
        Set<Class<?>> types = new LinkedHashSet<>();
        for (String name : storeNames()) {
            // An imported class is abstract, so the definition that Spring gave it cannot be instantiated.
            if (registry.containsBeanDefinition(name)
                    && registry.getBeanDefinition(name) instanceof AnnotatedGenericBeanDefinition imported
                    && imported.getInstanceSupplier() == null) {
                types.add(Objects.requireNonNull(context.getBeanFactory().getType(name, false)));
                registry.removeBeanDefinition(name);
            }
        }
        types.addAll(ClassScan.find(context, new AnnotationTypeFilter(StoreBean.class)));
        Set<Class<?>> declared = new HashSet<>();
        storeNames().forEach(name -> declared.add(context.getBeanFactory().getType(name, false)));
        for (Class<?> type : types) {
            if (!Store.class.isAssignableFrom(type)) {
                throw new DefinitionException(
                        List.of(type.getSimpleName() + ": @StoreBean marks a class that is no store; extend Store"));
            } else if (!declared.contains(type)) {
                register(registry, type.asSubclass(Store.class));
                warnIfNotBuilt(type);
            }
        }
    }

    /** Generated code has defined each store that the build knew, so this one's profile or condition did not hold then. */
    private static void warnIfNotBuilt(Class<?> type) {
        if (AotDetector.useGeneratedArtifacts()) {
            LOG.warn("The store " + type.getSimpleName() + " was no bean during AOT processing, so Spring ignores any"
                    + " @Autowired, @Value, @PostConstruct or @PreDestroy in it; run process-aot with the profiles and"
                    + " properties that switch it on");
        }
    }

    private List<String> storeNames() {
        return List.of(context.getBeanFactory().getBeanNamesForType(Store.class, true, false));
    }

    private <S extends Store> void register(BeanDefinitionRegistry registry, Class<S> type) {
        StoreBean mark = AnnotatedElementUtils.findMergedAnnotation(type, StoreBean.class);
        StoreBean.Scope scope = mark == null ? StoreBean.Scope.APPLICATION : mark.scope();
        String name = mark == null || mark.name().isEmpty()
                ? StringUtils.uncapitalizeAsProperty(type.getSimpleName())
                : mark.name();
        if (registry.isBeanNameInUse(name)) {
            throw new DefinitionException(List.of(type.getSimpleName() + ": another bean is named \"" + name
                    + "\"; choose a name with @StoreBean(name = ...)"));
        }
        AnnotatedGenericBeanDefinition definition = new AnnotatedGenericBeanDefinition(type);
        AnnotationConfigUtils.processCommonDefinitionAnnotations(definition);
        definition.setInstanceSupplier(new StoreSupplier<>(type, scope));
        BeanDefinitionHolder holder = new BeanDefinitionHolder(definition, name);
        if (scope != StoreBean.Scope.APPLICATION) {
            definition.setScope(scope.name().toLowerCase(Locale.ROOT));
            holder = ScopedProxyUtils.createScopedProxy(holder, registry, true);
        }
        registry.registerBeanDefinition(name, holder.getBeanDefinition());
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        Scope sessions = beans.getRegisteredScope("session");
        if (sessions == null) {
            return;
        }
        beans.registerScope(SessionStoreScope.NAME, new SessionStoreScope(sessions));
        for (String name : storeNames()) {
            if (beans.containsBeanDefinition(name)
                    && "session".equals(beans.getBeanDefinition(name).getScope())) {
                beans.getBeanDefinition(name).setScope(SessionStoreScope.NAME);
            }
        }
        beans.clearMetadataCache();
    }
}
