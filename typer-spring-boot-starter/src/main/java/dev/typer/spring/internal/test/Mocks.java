package dev.typer.spring.internal.test;

import dev.typer.endpoints.MemoryEndpoint;
import dev.typer.io.IOEndpoint;
import dev.typer.spring.internal.endpoint.EndpointBeans;
import dev.typer.spring.internal.startup.AheadOfTime;
import dev.typer.spring.internal.startup.Models;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.io.Resource;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.StringUtils;

/** Replaces the definitions of endpoint beans, before any of them is made. */
final class Mocks implements BeanFactoryPostProcessor {
    static final String BEAN = "typerMockEndpoints";

    private final ConfigurableApplicationContext context;
    private final List<String> seeds;
    private final MockState state;

    Mocks(ConfigurableApplicationContext context, List<String> seeds) {
        this.context = context;
        this.seeds = seeds;
        this.state = new MockState(context);
    }

    MockState state() {
        return state;
    }

    @Override
    public void postProcessBeanFactory(ConfigurableListableBeanFactory beans) {
        if (AheadOfTime.isBuilding()) {
            // The real definitions go into the generated code, and are replaced when the test runs.
            return;
        }
        BeanDefinitionRegistry registry = (BeanDefinitionRegistry) beans;
        Map<String, Resource> unused = findSeeds();
        Set<String> names = new TreeSet<>();
        for (String bean : beans.getBeanNamesForType(IOEndpoint.class, true, false)) {
            if (beans.containsBeanDefinition(bean) && !ScopedProxyUtils.isScopedTarget(bean)) {
                String name = EndpointBeans.nameOf(bean);
                RootBeanDefinition mock = define(name, unused);
                keepQualifiers(beans.getBeanDefinition(bean), mock);
                registry.removeBeanDefinition(bean);
                registry.registerBeanDefinition(bean, mock);
                names.add(name);
            }
        }
        // A slice leaves out the configuration classes that declare the other endpoints.
        for (String name : Models.of(context).endpointUsers().keySet()) {
            if (new EndpointBeans(beans).beanName(name) == null) {
                EndpointBeans.register(registry, name, define(name, unused));
                names.add(name);
            }
        }
        if (!unused.isEmpty()) {
            throw new IllegalArgumentException("@MockEndpoints has seeds for " + unused.keySet()
                    + ", but the endpoints are " + names + "; rename the file, or write NAME=LOCATION");
        }
    }

    private RootBeanDefinition define(String name, Map<String, Resource> unused) {
        Resource seed = unused.remove(name);
        String configured = context.getEnvironment().getProperty("typer.endpoints." + name + ".seed");
        MemoryEndpoint mock = state.add(seed != null || configured == null ? seed : context.getResource(configured));
        return new RootBeanDefinition(MemoryEndpoint.class, () -> mock);
    }

    private static void keepQualifiers(BeanDefinition real, RootBeanDefinition mock) {
        mock.setPrimary(real.isPrimary());
        mock.setFallback(real.isFallback());
        if (real instanceof AbstractBeanDefinition qualified) {
            mock.copyQualifiersFrom(qualified);
        }
        annotationsOf(real).stream(Qualifier.class).forEach(mark -> {
            // A custom qualifier is the annotation that carries the mark.
            var carrier = Objects.requireNonNullElse(mark.getMetaSource(), mark);
            AutowireCandidateQualifier qualifier = new AutowireCandidateQualifier(carrier.getType());
            carrier.asMap().forEach(qualifier::setAttribute);
            mock.addQualifier(qualifier);
        });
    }

    /** Those of the bean's {@code @Bean} method, or else of its class. */
    private static MergedAnnotations annotationsOf(BeanDefinition real) {
        if (real instanceof AnnotatedBeanDefinition annotated) {
            MethodMetadata method = annotated.getFactoryMethodMetadata();
            return (method == null ? annotated.getMetadata() : method).getAnnotations();
        }
        // A definition from generated code has no metadata.
        Method method = real instanceof RootBeanDefinition root ? root.getResolvedFactoryMethod() : null;
        return MergedAnnotations.from(method == null ? real.getResolvableType().toClass() : method);
    }

    private Map<String, Resource> findSeeds() {
        Map<String, Resource> found = new TreeMap<>();
        for (String seed : seeds) {
            int equals = seed.indexOf('=');
            for (Resource resource : resources(seed.substring(equals + 1).strip())) {
                String file = StringUtils.stripFilenameExtension(String.valueOf(resource.getFilename()));
                found.put(equals < 0 ? file : seed.substring(0, equals).strip(), resource);
            }
        }
        return found;
    }

    private Resource[] resources(String location) {
        String prefix = location.contains(":") ? "" : location.contains("*") ? "classpath*:" : "classpath:";
        try {
            Resource[] found = context.getResources(prefix + location);
            if (found.length == 0) {
                throw new IllegalArgumentException("@MockEndpoints finds no seed at " + location);
            }
            return found;
        } catch (IOException e) {
            throw new UncheckedIOException("@MockEndpoints cannot search " + location, e);
        }
    }
}
