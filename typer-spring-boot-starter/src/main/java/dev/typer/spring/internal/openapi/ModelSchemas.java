package dev.typer.spring.internal.openapi;

import com.fasterxml.jackson.annotation.JsonView;
import dev.typer.Settings;
import dev.typer.internal.description.TypeDescription;
import dev.typer.spring.internal.web.resource.ModelResources;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverter;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Iterator;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import tools.jackson.databind.ObjectMapper;

/** Describes a model from its definition, where swagger would go by its getters. */
public final class ModelSchemas implements ModelConverter {

    final JsonSchemas json;
    final Settings settings;
    final ObjectMapper mapper;
    final ComponentNames names;

    /** @param mapper the one that writes records and other classes inside models */
    public ModelSchemas(Settings settings, ObjectMapper mapper, ModelResources resources, boolean openApi31) {
        this.settings = settings;
        this.mapper = mapper;
        json = new JsonSchemas(openApi31);
        names = new ComponentNames(
                () -> resources.types().stream().map(TypeDescription::of).toList());
    }

    @Override
    public @Nullable Schema<?> resolve(
            AnnotatedType type, ModelConverterContext context, Iterator<ModelConverter> chain) {
        if (type.getType() != null) {
            var javaType = Json.mapper().constructType(type.getType());
            Schema<?> node = new ModelDescriber(this, context, false, viewOf(type.getJsonViewAnnotation()))
                    .ofNode(
                            javaType.getRawClass(),
                            () -> javaType.getContentType().getRawClass());
            if (node != null) {
                return node;
            } else if (!javaType.isContainerType() && !javaType.hasGenericTypes()) {
                keepApart(type, javaType.getRawClass());
            }
        }
        return chain.hasNext() ? chain.next().resolve(type, context, chain) : null;
    }

    static @Nullable Class<?> viewOf(@Nullable JsonView mark) {
        return mark == null || mark.value().length == 0 ? null : mark.value()[0];
    }

    /** Swagger would put its schema of a class in the place of a model's that has the same name. */
    private void keepApart(AnnotatedType type, Class<?> raw) {
        if (BeanUtils.isSimpleValueType(raw) || raw.getPackageName().startsWith("java.")) {
            return;
        }
        String name = Objects.requireNonNullElse(Annotations.nameOf(raw), raw.getSimpleName());
        if (names.isTaken(name)) {
            type.setName(names.of(raw, raw, name));
        } else {
            names.leaveTo(raw, name);
        }
    }

    @Override
    public boolean isOpenapi31() {
        return json.openApi31();
    }
}
