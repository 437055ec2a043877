package dev.typer.spring.internal.web.resource;

import dev.typer.schema.ModelType;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The model types of an application's model controllers, which a proxy would hide from their documentation. */
public final class ModelResources {

    private final Map<Class<?>, ModelType<?>> types = new ConcurrentHashMap<>();

    public void register(Class<?> controller, ModelResource<?> resource) {
        types.put(controller, resource.type());
    }

    public @Nullable ModelType<?> typeOf(Class<?> controller) {
        return types.get(controller);
    }
}
