package dev.typer.spring.internal.web.resource;

import dev.typer.internal.schema.Schema;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The model types of an application's model controllers, which a proxy would hide from their documentation. */
public final class ModelResources {

    private final Map<Class<?>, Schema> schemas = new ConcurrentHashMap<>();

    public void register(Class<?> controller, ModelResource<?> resource) {
        schemas.put(controller, resource.schema());
    }

    public @Nullable Schema schemaOf(Class<?> controller) {
        return schemas.get(controller);
    }
}
