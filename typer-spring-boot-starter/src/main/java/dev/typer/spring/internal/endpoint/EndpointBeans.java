package dev.typer.spring.internal.endpoint;

import dev.typer.Model;
import dev.typer.Settings;
import dev.typer.internal.description.SettingsLookups;
import dev.typer.internal.description.TypeDescription;
import dev.typer.io.IOEndpoint;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.AutowireCandidateQualifier;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;

/** The endpoint beans of one application context, by the names that {@code @Endpoint} uses. */
public final class EndpointBeans {
    /** Starts the bean name of a configured endpoint, so that it cannot clash with a bean of another kind. */
    private static final String PREFIX = "typer.endpoints.";

    private final ConfigurableListableBeanFactory beans;
    private final Map<String, IOEndpoint> opened = new ConcurrentHashMap<>();

    public EndpointBeans(ConfigurableListableBeanFactory beans) {
        this.beans = beans;
    }

    /** The endpoint that a model class declares, ready for calls; null if it declares none. */
    public static @Nullable IOEndpoint of(Class<? extends Model> type, Settings settings) {
        IOEndpoint declared = TypeDescription.of(type).endpoint(settings);
        return declared == null ? null : mapped(declared, settings);
    }

    /** An endpoint as a model's own calls would get it: observed, or replaced in a test. */
    public static IOEndpoint mapped(IOEndpoint endpoint, Settings settings) {
        return SettingsLookups.mapped(endpoint, settings);
    }

    /** Adds a mapping after those that the settings already have. */
    public static Settings withMapping(Settings settings, UnaryOperator<IOEndpoint> mapping) {
        return settings.withEndpointMapping(endpoint -> mapping.apply(mapped(endpoint, settings)));
    }

    /** Defines an endpoint that is injected by that qualifier, and by that bean name if no other bean has it. */
    public static void register(BeanDefinitionRegistry registry, String name, RootBeanDefinition definition) {
        definition.addQualifier(new AutowireCandidateQualifier(Qualifier.class, name));
        registry.registerBeanDefinition(PREFIX + name, definition);
        if (!registry.isBeanNameInUse(name)) {
            registry.registerAlias(PREFIX + name, name);
        }
    }

    /** The endpoint name of a bean. */
    public static String nameOf(String beanName) {
        return beanName.startsWith(PREFIX) ? beanName.substring(PREFIX.length()) : beanName;
    }

    /** The names of all endpoints. None is opened. */
    public List<String> names() {
        return Arrays.stream(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, IOEndpoint.class, true, false))
                .filter(name -> !ScopedProxyUtils.isScopedTarget(name))
                .map(EndpointBeans::nameOf)
                .sorted()
                .toList();
    }

    /** The name of the bean that serves as that endpoint, or null. */
    public @Nullable String beanName(String name) {
        return Stream.of(PREFIX + name, name)
                .filter(bean -> beans.containsBean(bean) && beans.isTypeMatch(bean, IOEndpoint.class))
                .findFirst()
                .orElse(null);
    }

    /** The endpoint with that name, opened if need be, or null. */
    public @Nullable IOEndpoint find(String name) {
        IOEndpoint endpoint = opened.get(name);
        String bean = endpoint == null ? beanName(name) : null;
        if (bean != null) {
            endpoint = beans.getBean(bean, IOEndpoint.class);
            if (beans.isSingleton(bean)) {
                opened.put(name, endpoint);
            }
        }
        return endpoint;
    }

    /** The name of an endpoint that has been looked up, or is a bean that has been made; else null. */
    public @Nullable String nameOf(IOEndpoint endpoint) {
        for (Map.Entry<String, IOEndpoint> known : opened.entrySet()) {
            if (known.getValue().equals(endpoint)) {
                return known.getKey();
            }
        }
        for (String bean : beans.getBeanNamesForType(IOEndpoint.class)) {
            if (endpoint.equals(beans.getSingleton(bean))) {
                return nameOf(bean);
            }
        }
        return null;
    }
}
