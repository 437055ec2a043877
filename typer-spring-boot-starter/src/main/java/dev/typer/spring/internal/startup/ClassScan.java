package dev.typer.spring.internal.startup;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.ClassPathScanningCandidateComponentProvider;
import org.springframework.core.env.Environment;
import org.springframework.core.type.filter.TypeFilter;
import org.springframework.util.ClassUtils;

/** Finds abstract classes, which component scanning passes over, in the application's packages. */
public final class ClassScan extends ClassPathScanningCandidateComponentProvider {
    private static final String TEST_FILTER = "org.springframework.boot.test.context.filter.TestTypeExcludeFilter";

    private ClassScan(Environment environment) {
        super(false, environment);
    }

    /** The classes that pass the filter, and whose {@code @Profile} or other condition holds. */
    public static List<Class<?>> find(ConfigurableApplicationContext context, TypeFilter filter) {
        ConfigurableListableBeanFactory beans = context.getBeanFactory();
        ClassScan scan = new ClassScan(context.getEnvironment());
        scan.setResourceLoader(context);
        scan.addIncludeFilter(filter);
        // Classes nested in tests stay out, as components do. A slice's own filters would keep out every store.
        beans.getBeansOfType(TypeExcludeFilter.class, false, false).values().stream()
                .filter(exclusion -> exclusion.getClass().getName().equals(TEST_FILTER))
                .forEach(scan::addExcludeFilter);
        Set<String> packages = new LinkedHashSet<>(
                AutoConfigurationPackages.has(beans) ? AutoConfigurationPackages.get(beans) : List.of());
        packages.addAll(Binder.get(context.getEnvironment())
                .bind("typer.packages", Bindable.listOf(String.class))
                .orElseGet(List::of));
        return packages.stream()
                .flatMap(name -> scan.findCandidateComponents(name).stream())
                .map(found -> Objects.requireNonNull(found.getBeanClassName()))
                .distinct()
                .sorted()
                .<Class<?>>map(name -> ClassUtils.resolveClassName(name, context.getClassLoader()))
                .toList();
    }

    @Override
    protected boolean isCandidateComponent(AnnotatedBeanDefinition definition) {
        return definition.getMetadata().isIndependent();
    }
}
