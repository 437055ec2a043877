package dev.typer.spring.internal.openapi;

import dev.typer.Options;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.schema.Subtypes;
import io.swagger.v3.core.converter.AnnotatedType;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.core.util.AnnotationsUtils;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.Method;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

    Schema<?> reference(dev.typer.internal.schema.Schema type) {
        Subtypes subtypes = type.subtypes;
        if (subtypes == null || subtypes.named().values().stream().allMatch(type.javaClass::equals)) {
            return define(nameOf(type, ""), () -> json.of("object"), object -> fill(object, type));
        }
        // A type that has both instances and subtypes needs two names.
        return define(
                nameOf(type, subtypes.ownName == null ? "" : "OrSubtype"),
                json::any,
                choice -> choose(choice, type, subtypes));
    }

    private String nameOf(dev.typer.internal.schema.Schema type, String suffix) {
        String named = Annotations.nameOf(type.javaClass);
        return (named == null ? type.name : named).replaceAll("[^A-Za-z0-9._-]", "_")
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

    private void choose(Schema<Object> choice, dev.typer.internal.schema.Schema base, Subtypes subtypes) {
        Discriminator discriminator = new Discriminator().propertyName(subtypes.key);
        Map<String, Schema<?>> options = new LinkedHashMap<>();
        for (String name : subtypes.named().keySet()) {
            var subtype = Objects.requireNonNull(subtypes.find(base, name));
            Schema<?> option = define(nameOf(subtype, ""), () -> json.of("object"), object -> fill(object, subtype));
            options.put(option.get$ref(), option);
            discriminator.mapping(name, option.get$ref());
        }
        options.values().forEach(partial ? choice::addAnyOfItem : choice::addOneOfItem);
        choice.setDiscriminator(partial ? null : discriminator);
    }

    private void fill(Schema<Object> object, dev.typer.internal.schema.Schema type) {
        Annotations.describe(object, type.javaClass);
        if (type.serializer != null) {
            return;
        }
        Layout layout = type.layout(schemas.config());
        for (Attribute attribute : layout.written) {
            if (!attribute.spec.implicit && !Annotations.isHidden(attribute.spec.getter)) {
                addProperty(object, layout.name(attribute), attribute);
            }
        }
        Mode client = Fronts.inner(Options.lenient().forClient());
        for (int i = 0; i < type.computed.size(); i++) {
            Method getter = type.computed.get(i).getter();
            if (type.computed.get(i).isWritten(client)) {
                object.addProperty(
                        layout.computedNames.get(i),
                        json.extensible(byClass(getter.getGenericReturnType())).readOnly(true));
            }
        }
        Subtypes subtypes = type.subtypes;
        if (subtypes != null && subtypes.ownName != null) {
            List<String> names = subtypes.named().keySet().stream()
                    .filter(name -> subtypes.named().get(name) == type.javaClass)
                    .toList();
            object.addProperty(subtypes.key, json.oneText(names));
            object.addRequiredItem(subtypes.key);
        }
        if (partial) {
            object.setRequired(null);
        }
    }

    private void addProperty(Schema<Object> object, String key, Attribute attribute) {
        Spec spec = attribute.spec;
        Schema<?> property = value(attribute);
        boolean required = Annotations.constrain(property, spec.getter) || spec.required != null;
        if (spec.required != null && attribute.type == String.class && property.getMinLength() == null) {
            property.setMinLength(1);
        }
        if (!partial
                && !spec.secret
                && spec.defaultJson != null
                && spec.defaultJson.isValueNode()
                && property.get$ref() == null) {
            property.setDefault(JsonMapper.shared().treeToValue(spec.defaultJson, Object.class));
        }
        property = attribute.isNullable() && !required ? json.nullable(property) : property;
        if (spec.readOnly || spec.secret) {
            property = json.extensible(property);
        }
        property.setReadOnly(spec.readOnly ? Boolean.TRUE : null);
        property.setWriteOnly(spec.secret ? Boolean.TRUE : null);
        Annotations.describe(property, spec.getter);
        // Neither side ever sends a secret that is also read-only.
        if (!(spec.readOnly && spec.secret)) {
            object.addProperty(key, property);
            if (required) {
                object.addRequiredItem(key);
            }
        }
    }

    Schema<?> value(Attribute attribute) {
        if (attribute.spec.toJson != null) {
            return json.any();
        }
        if (!(attribute instanceof NodeAttribute node)) {
            return byType(attribute.spec.type);
        }
        boolean refers = attribute.spec.master != null;
        Schema<?> item =
                refers ? id(node.target()).description("The id of a " + node.target().name) : reference(node.target());
        return attribute.spec.isCollection() ? json.array(item).uniqueItems(refers ? Boolean.TRUE : null) : item;
    }

    Schema<?> id(dev.typer.internal.schema.Schema type) {
        return byType(type.id.spec.type);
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
