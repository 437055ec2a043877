package dev.typer.spring.internal.startup;

import dev.typer.DefinitionException;
import dev.typer.Settings;
import dev.typer.Store;
import dev.typer.annotation.Define;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.SettingsLookups;
import dev.typer.internal.description.TypeDescription;
import dev.typer.io.IOEndpoint;
import dev.typer.json.TyperModule;
import dev.typer.spring.StoreBean;
import dev.typer.spring.internal.endpoint.EndpointBeans;
import dev.typer.spring.internal.json.DiscoveredModule;
import dev.typer.spring.internal.store.StoreBeans;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ConfigurableApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/**
 * Finds at start-up what would otherwise fail on first use: faulty definitions, endpoints that cannot be opened, and
 * constraints that they cannot keep. It also has the indexes made.
 */
public final class StartupCheck implements SmartInitializingSingleton {
    private final ConfigurableApplicationContext context;
    private final boolean verifies;

    public StartupCheck(ConfigurableApplicationContext context, boolean verifies) {
        this.context = context;
        this.verifies = verifies;
    }

    @Override
    public void afterSingletonsInstantiated() {
        EndpointBeans endpoints = context.getBean(EndpointBeans.class);
        if (verifies) {
            Models models = Models.of(context);
            List<String> faults = new ArrayList<>(models.faults());
            checkEndpointNames(models, endpoints, faults);
            // A faulty store is missing from the types, and every path into it would be blamed.
            if (models.faults().isEmpty()) {
                checkPaths(models, faults);
            }
            checkMapper(models, faults);
            checkProvider(models, faults);
            if (!faults.isEmpty()) {
                throw new DefinitionException(faults);
            }
            prepareEndpoints(models);
            warnOfJackson(models);
            CacheKeys.warnOfModels(context.getBeanFactory());
            UnguardedModels.warn(
                    models.types(),
                    context.getBeanProvider(JsonMapper.class).getIfUnique(JsonMapper::shared),
                    context.getEnvironment());
            ClassScan.find(
                            context,
                            (type, factory) -> type.getAnnotationMetadata().hasAnnotatedMethods(Define.class.getName()))
                    .forEach(TypeDescription::warnOfStrayAnnotations);
        }
        MessageClasses.generate(context);
        context.getBeansOfType(IOEndpoint.class, false, true);
        context.getBean(StoreBeans.class).visibleFrom(StoreBean.Scope.APPLICATION);
    }

    private void warnOfJackson(Models models) {
        if (!models.types().isEmpty()) {
            JacksonSettings.warnOfUnapplied(context.getEnvironment());
        }
        models.types().forEach(type -> type.warnOfMixIns(context.getBean(Settings.class)));
    }

    private void prepareEndpoints(Models models) {
        Set<String> faults = new LinkedHashSet<>();
        for (TypeDescription type : models.types()) {
            try {
                type.prepareEndpoints(context.getBean(Settings.class));
            } catch (DefinitionException unkept) {
                faults.addAll(unkept.faults());
            }
        }
        if (!faults.isEmpty()) {
            throw new DefinitionException(List.copyOf(faults));
        }
    }

    private void checkEndpointNames(Models models, EndpointBeans endpoints, List<String> faults) {
        Settings settings = context.getBean(Settings.class);
        models.endpointUsers().forEach((name, users) -> {
            if (endpoints.beanName(name) == null && !SettingsLookups.hasEndpoint(settings, name)) {
                List<String> known = endpoints.names();
                faults.add(String.join(", ", users) + ": no endpoint is named \"" + name + "\""
                        + (known.isEmpty() ? "" : ", only " + String.join(", ", known)) + "; set typer.endpoints."
                        + name
                        + ".type, or declare an IOEndpoint bean of that name");
            }
        });
    }

    private void checkPaths(Models models, List<String> faults) {
        List<TypeDescription> stores = models.types().stream()
                .filter(type -> Store.class.isAssignableFrom(type.modelClass()))
                .toList();
        for (TypeDescription type : models.types()) {
            for (AttributeDescription attribute : type.attributes()) {
                attribute
                        .pathFaults(stores)
                        .forEach(fault -> faults.add(type.name() + "." + attribute.name() + ": " + fault));
            }
        }
    }

    /** With no provider, invalid data would be stored. */
    private void checkProvider(Models models, List<String> faults) {
        List<String> constrained = models.types().stream()
                .filter(TypeDescription::hasConstraints)
                .map(TypeDescription::name)
                .sorted()
                .toList();
        Settings settings = context.getBean(Settings.class);
        if (!constrained.isEmpty() && !SettingsLookups.checksConstraints(settings)) {
            faults.add(String.join(", ", constrained) + ": Jakarta constraints would not be checked, since there is no"
                    + " provider; add spring-boot-starter-validation");
        }
    }

    /** A mapper that lacks the module cannot read a model. Without a secret, such an application starts, as it always has. */
    private void checkMapper(Models models, List<String> faults) {
        JsonMapper mapper = context.getBeanProvider(JsonMapper.class).getIfUnique();
        if (mapper == null
                || mapper.registeredModules().stream()
                        .anyMatch(module -> module instanceof TyperModule || module instanceof DiscoveredModule)) {
            return;
        }
        for (TypeDescription type : models.types()) {
            type.attributes().stream()
                    .filter(AttributeDescription::isSecret)
                    .forEach(secret -> faults.add(type.name() + "." + secret.name() + ": the application's JsonMapper"
                            + " lacks Typer's module, so it cannot read this secret; build it from the JsonMapper.Builder bean, or add the"
                            + " TyperModule bean to it"));
        }
    }
}
