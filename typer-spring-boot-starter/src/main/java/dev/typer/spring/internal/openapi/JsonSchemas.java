package dev.typer.spring.internal.openapi;

import io.swagger.v3.oas.models.SpecVersion;
import io.swagger.v3.oas.models.media.Schema;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Builds schemas in the dialect of OpenAPI 3.0 or 3.1. */
record JsonSchemas(boolean openApi31) {

    Schema<Object> any() {
        return new Schema<>(openApi31 ? SpecVersion.V31 : SpecVersion.V30);
    }

    Schema<Object> of(String type) {
        Schema<Object> schema = any();
        schema.setType(type);
        schema.addType(type);
        return schema;
    }

    Schema<Object> ref(String name) {
        Schema<Object> schema = any();
        schema.set$ref(name);
        return schema;
    }

    Schema<Object> array(Schema<?> items) {
        Schema<Object> schema = of("array");
        schema.setItems(items);
        return schema;
    }

    Schema<Object> oneText(List<String> values) {
        Schema<Object> schema = of("string");
        schema.setEnum(new ArrayList<>(values));
        return schema;
    }

    /** An object whose properties are all of one type. */
    Schema<Object> object(String type, String... properties) {
        Schema<Object> schema = of("object");
        for (String property : properties) {
            schema.addProperty(property, of(type));
        }
        return schema;
    }

    /** A schema that can take further keywords, which 3.0 ignores beside a reference. */
    Schema<?> extensible(Schema<?> schema) {
        return schema.get$ref() == null || openApi31 ? schema : any().addAllOfItem(schema);
    }

    Schema<?> nullable(Schema<?> schema) {
        if (schema.getEnum() != null && !schema.getEnum().contains(null)) {
            schema.addEnumItemObject(null);
        }
        if (!openApi31) {
            return extensible(schema).nullable(true);
        } else if (schema.get$ref() != null) {
            return any().addAnyOfItem(schema).addAnyOfItem(of("null"));
        } else if (schema.getTypes() != null || schema.getType() != null) {
            Set<String> types =
                    new LinkedHashSet<>(schema.getTypes() == null ? Set.of(schema.getType()) : schema.getTypes());
            types.add("null");
            schema.setTypes(types);
        }
        return schema;
    }
}
