package dev.typer.spring.internal.web.resource;

import dev.typer.schema.ModelType;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.SmartInitializingSingleton;

/** An application's model controllers, whose types a proxy would hide from their documentation. */
public final class ModelResources implements SmartInitializingSingleton {
    private final List<ModelResource<?>> resources = new CopyOnWriteArrayList<>();

    private final Map<Class<?>, ModelType<?>> types = new ConcurrentHashMap<>();

    private final BeanFactory beans;

    public ModelResources(BeanFactory beans) {
        this.beans = beans;
    }

    public void register(Class<?> controller, ModelResource<?> resource) {
        new MethodRules(controller).warnOfSkipped(beans.containsBean(RouteTransactions.SPRINGS_ADVISOR));
        types.put(controller, resource.type());
        resources.add(resource);
    }

    /** A controller may have an endpoint that its model does not name. */
    @Override
    public void afterSingletonsInstantiated() {
        resources.forEach(ModelResource::prepare);
    }

    public List<ModelType<?>> types() {
        return List.copyOf(types.values());
    }

    public @Nullable ModelType<?> typeOf(Class<?> controller) {
        return types.get(controller);
    }
}
