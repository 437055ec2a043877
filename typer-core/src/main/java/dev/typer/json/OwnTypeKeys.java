package dev.typer.json;

import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.typer.Model;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.PropertyName;
import tools.jackson.databind.cfg.MapperConfig;
import tools.jackson.databind.introspect.Annotated;
import tools.jackson.databind.introspect.AnnotatedClass;
import tools.jackson.databind.introspect.NopAnnotationIntrospector;

/**
 * Hides a model's {@code @JsonTypeInfo} from Jackson, since a model reads and writes its type key itself, and keeps the name
 * of its generated class out of the JSON.
 */
final class OwnTypeKeys extends NopAnnotationIntrospector {
    private static final long serialVersionUID = 1L;

    @JsonTypeInfo(use = JsonTypeInfo.Id.NONE)
    private interface Untyped {}

    @Override
    public @Nullable PropertyName findRootName(MapperConfig<?> config, AnnotatedClass annotated) {
        Class<?> type = annotated.getRawType();
        return Model.class.isAssignableFrom(type) && !annotated.hasAnnotation(JsonRootName.class)
                ? PropertyName.construct(type.getSimpleName())
                : null;
    }

    @Override
    public JsonTypeInfo.@Nullable Value findPolymorphicTypeInfo(MapperConfig<?> config, Annotated annotated) {
        Class<?> type = annotated.getRawType();
        boolean own = annotated instanceof AnnotatedClass marked
                && Model.class.isAssignableFrom(type)
                && marked.hasAnnotation(JsonTypeInfo.class);
        return own ? JsonTypeInfo.Value.from(Untyped.class.getAnnotation(JsonTypeInfo.class)) : null;
    }
}
