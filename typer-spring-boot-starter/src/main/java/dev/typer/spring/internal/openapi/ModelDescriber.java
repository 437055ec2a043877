package dev.typer.spring.internal.openapi;

import dev.typer.ModelCollection;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.record.QueryKey;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.AnnotationsUtils;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.core.ResolvableType;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Defines the components for a model type and all that it owns. */
final class ModelDescriber {

    private final ModelSchemas schemas;
    private final JsonSchemas json;
    private final ModelConverterContext context;

    /** Whether the JSON is a patch, in which nothing is required and nothing has a default. */
    private final boolean partial;

    ModelDescriber(ModelSchemas schemas, ModelConverterContext context, boolean partial) {
        this.schemas = schemas;
        this.json = schemas.json;
        this.context = context;
        this.partial = partial;
    }

    Schema<?> reference(TypeDescription type) {
        List<String> ownNames = ownNames(type);
        if (ownNames.size() == type.subtypes().size()) {
            return object(type);
        }
        // A type that has both instances and subtypes needs two names.
        return define(nameOf(type, ownNames.isEmpty() ? "" : "OrSubtype"), json::any, choice -> choose(choice, type));
    }

    private Schema<?> object(TypeDescription type) {
        return define(nameOf(type, ""), () -> json.of("object"), object -> fill(object, type));
    }

    /** The values of the type key that stand for the type itself, and not for a subtype. */
    private static List<String> ownNames(TypeDescription type) {
        return type.subtypes().entrySet().stream()
                .filter(named -> named.getValue().equals(type))
                .map(Map.Entry::getKey)
                .toList();
    }

    private String nameOf(TypeDescription type, String suffix) {
        String named = Annotations.nameOf(type.modelClass());
        return (named == null ? type.name() : named).replaceAll("[^A-Za-z0-9._-]", "_")
                + suffix
                + (partial ? "Patch" : "");
    }

    /** The component is registered before it is filled, since a type may hold itself. */
    private Schema<?> define(String name, Supplier<Schema<Object>> blank, Consumer<Schema<Object>> filler) {
        if (!context.getDefinedModels().containsKey(name)) {
            Schema<Object> schema = blank.get();
            schema.setName(name);
            context.defineModel(name, schema);
            filler.accept(schema);
        }
        return json.ref(name);
    }

    private void choose(Schema<Object> choice, TypeDescription base) {
        Discriminator discriminator = new Discriminator().propertyName(base.typeKey());
        Map<String, Schema<?>> options = new LinkedHashMap<>();
        base.subtypes().forEach((name, subtype) -> {
            Schema<?> option = object(subtype);
            options.put(option.get$ref(), option);
            discriminator.mapping(name, option.get$ref());
        });
        options.values().forEach(partial ? choice::addAnyOfItem : choice::addOneOfItem);
        choice.setDiscriminator(partial ? null : discriminator);
    }

    private void fill(Schema<Object> object, TypeDescription type) {
        Annotations.describe(object, type.modelClass());
        if (type.hasCustomJson()) {
            return;
        }
        for (AttributeDescription attribute : type.writtenAttributes(schemas.settings)) {
            if (Annotations.isShown(attribute)) {
                addProperty(object, attribute.jsonName(schemas.settings), attribute);
            }
        }
        type.computedForClients(schemas.settings)
                .forEach((key, getter) -> object.addProperty(
                        key,
                        json.extensible(byClass(getter.getGenericReturnType())).readOnly(true)));
        List<String> ownNames = ownNames(type);
        if (!ownNames.isEmpty()) {
            object.addProperty(type.typeKey(), json.oneText(ownNames));
            object.addRequiredItem(type.typeKey());
        }
        if (partial) {
            object.setRequired(null);
        }
    }

    private void addProperty(Schema<Object> object, String key, AttributeDescription attribute) {
        Schema<?> property = value(attribute);
        boolean required = Annotations.constrain(property, attribute.getter()) || attribute.isRequired();
        if (attribute.isRequired() && attribute.type().hasRawClass(String.class) && property.getMinLength() == null) {
            property.setMinLength(1);
        }
        JsonNode initial = attribute.scalarDefault();
        if (!partial && !attribute.isSecret() && initial != null && property.get$ref() == null) {
            property.setDefault(JsonMapper.shared().treeToValue(initial, Object.class));
        }
        property = attribute.isNullable() && !required ? json.nullable(property) : property;
        if (attribute.isReadOnly() || attribute.isSecret()) {
            property = json.extensible(property);
        }
        property.setReadOnly(attribute.isReadOnly() ? Boolean.TRUE : null);
        property.setWriteOnly(attribute.isSecret() ? Boolean.TRUE : null);
        Annotations.describe(property, attribute.getter());
        // Neither side ever sends a secret that is also read-only.
        if (!(attribute.isReadOnly() && attribute.isSecret())) {
            object.addProperty(key, property);
            if (required) {
                object.addRequiredItem(key);
            }
        }
    }

    private Schema<?> value(AttributeDescription attribute) {
        if (attribute.hasCustomJson()) {
            return json.any();
        }
        TypeDescription target = attribute.target();
        if (target == null) {
            return byType(attribute.type());
        }
        boolean refers = attribute.isReference();
        Schema<?> item = refers ? id(target).description("The id of a " + target.name()) : reference(target);
        return attribute.type().isTypeOrSubTypeOf(ModelCollection.class)
                ? json.array(item).uniqueItems(refers ? Boolean.TRUE : null)
                : item;
    }

    /** One value at a key of a query. */
    Schema<?> queryValue(QueryKey key) {
        return key.shape() == QueryKey.Shape.CUSTOM ? json.any() : byType(key.type());
    }

    Schema<?> id(TypeDescription type) {
        return byType(type.id().type());
    }

    private Schema<?> byType(JavaType type) {
        if (type.isJavaLangObject() || type.isTypeOrSubTypeOf(JsonNode.class)) {
            return json.any();
        } else if (type.isMapLikeType()) {
            return json.of("object").additionalProperties(byType(type.getContentType()));
        } else if (type.isCollectionLikeType()) {
            return json.array(byType(type.getContentType()))
                    .uniqueItems(type.isTypeOrSubTypeOf(Set.class) ? Boolean.TRUE : null);
        }
        return byClass(reflected(type).getType());
    }

    private static ResolvableType reflected(JavaType type) {
        return type.getBindings().isEmpty() || type.isArrayType()
                ? ResolvableType.forClass(type.getRawClass())
                : ResolvableType.forClassWithGenerics(
                        type.getRawClass(),
                        type.getBindings().getTypeParameters().stream()
                                .map(ModelDescriber::reflected)
                                .toArray(ResolvableType[]::new));
    }

    /** A copy, because the context hands out one instance for each type. */
    private Schema<?> byClass(Type type) {
        Schema<?> resolved = context.resolve(new AnnotatedType(type).resolveAsRef(true));
        if (resolved == null) {
            return json.any();
        }
        return resolved.get$ref() == null
                ? AnnotationsUtils.clone(resolved, json.openApi31())
                : json.ref(resolved.get$ref());
    }
}
