package dev.typer.spring.internal.startup;

import dev.typer.DefinitionException;
import dev.typer.Model;
import dev.typer.annotation.Endpoint;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import dev.typer.schema.ModelType;
import dev.typer.spring.internal.store.StoreBeans;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.type.filter.AssignableTypeFilter;

/**
 * The model types of an application: those in its packages, its store beans, those whose repository it injects, and all
 * that they hold or refer to.
 */
public final class Models {
    private final Set<TypeDescription> types = new LinkedHashSet<>();
    private final Set<String> faults = new LinkedHashSet<>();

    private Models() {}

    public static Models of(ConfigurableApplicationContext context) {
        List<Class<?>> scanned = ClassScan.find(context, new AssignableTypeFilter(Model.class));
        // A base class need not be a whole definition; it is checked as a part of its subclasses.
        Set<Class<?>> classes = scanned.stream()
                .filter(type -> scanned.stream().noneMatch(other -> other.getSuperclass() == type))
                .filter(type -> type.getTypeParameters().length == 0)
                .collect(Collectors.toCollection(LinkedHashSet::new));
        new StoreBeans(context.getBeanFactory()).declared().forEach(store -> classes.add(store.type()));
        classes.addAll(InjectedRepositories.modelsIn(context.getBeanFactory()));
        Models models = new Models();
        classes.forEach(type -> models.add(type.asSubclass(Model.class)));
        return models;
    }

    /** All that {@link #of} finds, and the base classes that have an endpoint, since those may have records of their own. */
    static List<ModelType<?>> withBaseClasses(ConfigurableApplicationContext context) {
        Models models = of(context);
        for (TypeDescription type : List.copyOf(models.types)) {
            for (Class<?> base = type.modelClass().getSuperclass(); base != null; base = base.getSuperclass()) {
                if (base.isAnnotationPresent(Endpoint.class)) {
                    models.add(base.asSubclass(Model.class));
                }
            }
        }
        return models.types.stream()
                .<ModelType<?>>map(type -> ModelType.of(type.modelClass()))
                .toList();
    }

    private void add(Class<? extends Model> type) {
        try {
            types.addAll(TypeDescription.of(type).reachableTypes());
        } catch (DefinitionException faulty) {
            faults.addAll(faulty.faults());
        }
    }

    /** The types that have no fault of definition. */
    Set<TypeDescription> types() {
        return types;
    }

    Set<String> faults() {
        return faults;
    }

    /** The types and attributes that name each endpoint. */
    public Map<String, List<String>> endpointUsers() {
        Map<String, List<String>> users = new TreeMap<>();
        BiConsumer<@Nullable String, String> note = (endpoint, user) -> {
            if (endpoint != null) {
                users.computeIfAbsent(endpoint, name -> new ArrayList<>()).add(user);
            }
        };
        for (TypeDescription type : types) {
            note.accept(type.endpointName(), type.name());
            for (AttributeDescription attribute : type.attributes()) {
                note.accept(attribute.endpointName(), type.name() + "." + attribute.name());
            }
        }
        return users;
    }
}
