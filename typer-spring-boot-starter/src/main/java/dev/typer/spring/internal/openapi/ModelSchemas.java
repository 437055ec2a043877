package dev.typer.spring.internal.openapi;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Settings;
import dev.typer.Subset;
import dev.typer.internal.description.TypeDescription;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Describes a model from its definition, where swagger would go by its getters. */
public final class ModelSchemas implements ModelConverter {

    final JsonSchemas json;
    final Settings settings;

    public ModelSchemas(Settings settings, boolean openApi31) {
        this.settings = settings;
        json = new JsonSchemas(openApi31);
    }

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        var javaType = type.getType() == null ? null : Json.mapper().constructType(type.getType());
        ModelDescriber describer = new ModelDescriber(this, context, false);
        if (javaType != null && javaType.isTypeOrSubTypeOf(Model.class)) {
            return describer.reference(TypeDescription.of(javaType.getRawClass().asSubclass(Model.class)));
        } else if (javaType != null && javaType.isTypeOrSubTypeOf(ModelCollection.class)) {
            Class<?> item = javaType.getContentType().getRawClass();
            var itemType =
                    TypeDescription.of(Model.class.isAssignableFrom(item) ? item.asSubclass(Model.class) : Model.class);
            return json.array(
                    javaType.isTypeOrSubTypeOf(Subset.class) ? describer.id(itemType) : describer.reference(itemType));
        }
        return chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
    }

    @Override
    public boolean isOpenapi31() {
        return json.openApi31();
    }
}
