package dev.typer.spring.internal.openapi;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Settings;
import dev.typer.Subset;
import dev.typer.internal.description.AttributeDescription;
import dev.typer.internal.description.TypeDescription;
import dev.typer.internal.record.QueryKey;
import io.swagger.v3.core.converter.ModelConverterContext;
import io.swagger.v3.oas.models.media.Discriminator;
import io.swagger.v3.oas.models.media.Schema;
import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.core.GenericTypeResolver;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectMapper;

/** Defines the components for a model type and all that it owns. */
final class ModelDescriber {

    final JsonSchemas json;
    final Settings settings;
    final ObjectMapper mapper;
    final ComponentNames names;

    /** Whether the JSON is a patch, in which nothing is required and nothing has a default. */
    final boolean partial;

    /** The {@code @JsonView} that the JSON is in, or null. */
    final @Nullable Class<?> view;

    private final ModelConverterContext context;

    ModelDescriber(ModelSchemas schemas, ModelConverterContext context, boolean partial, @Nullable Class<?> view) {
        this.view = view;
        this.json = schemas.json;
        this.settings = schemas.settings;
        this.mapper = schemas.mapper;
        this.names = schemas.names;
        this.context = context;
        this.partial = partial;
    }

    /** Null unless the type is a model or a collection of models. */
    @Nullable
    Schema<?> ofNode(JavaType type) {
        return ofNode(type.getRawClass(), () -> type.getContentType().getRawClass());
    }

    /** @param items gives the class of a collection's models */
    @Nullable
    Schema<?> ofNode(Class<?> type, Supplier<Class<?>> items) {
        if (Model.class.isAssignableFrom(type)) {
            return reference(TypeDescription.of(type.asSubclass(Model.class)));
        } else if (!ModelCollection.class.isAssignableFrom(type)) {
            return null;
        }
        Class<?> item = items.get();
        TypeDescription itemType =
                TypeDescription.of(Model.class.isAssignableFrom(item) ? item.asSubclass(Model.class) : Model.class);
        return json.array(Subset.class.isAssignableFrom(type) ? id(itemType) : reference(itemType));
    }

    Schema<?> reference(TypeDescription type) {
        List<String> ownNames = ownNames(type);
        if (ownNames.size() == type.subtypes().size()) {
            return object(type);
        }
        // A type that has both instances and subtypes needs two names.
        return define(nameOf(type, ownNames.isEmpty() ? "" : "OrSubtype"), json.any(), choice -> choose(choice, type));
    }

    private Schema<?> object(TypeDescription type) {
        return define(
                nameOf(type, ""), type.hasCustomJson() ? json.any() : json.of("object"), object -> fill(object, type));
    }

    /** The values of the type key that stand for the type itself, and not for a subtype. */
    private static List<String> ownNames(TypeDescription type) {
        return type.subtypes().entrySet().stream()
                .filter(named -> named.getValue().equals(type))
                .map(Map.Entry::getKey)
                .toList();
    }

    private String nameOf(TypeDescription type, String suffix) {
        return names.ofModel(
                type, suffix + (partial ? "Patch" : "") + (view == null ? "" : "_" + view.getSimpleName()));
    }

    private Schema<?> define(String name, Schema<Object> blank, Consumer<Schema<Object>> filler) {
        if (register(name, blank)) {
            filler.accept(blank);
        }
        return json.ref(name);
    }

    /** A component is registered before it is filled, since a type may hold itself. Returns false if it is there already. */
    boolean register(String name, Schema<Object> blank) {
        if (context.getDefinedModels().containsKey(name)) {
            return false;
        }
        blank.setName(name);
        context.defineModel(name, blank);
        return true;
    }

    private void choose(Schema<Object> choice, TypeDescription base) {
        Discriminator discriminator = new Discriminator().propertyName(base.typeKey());
        Map<String, Schema<?>> options = new LinkedHashMap<>();
        base.subtypes().forEach((name, subtype) -> {
            Schema<?> option = object(subtype);
            options.put(option.get$ref(), option);
            discriminator.mapping(name, option.get$ref());
        });
        boolean hasTypeKey = !partial && base.subtypes().values().stream().allMatch(this::hasFixedTypeName);
        options.values().forEach(hasTypeKey ? choice::addOneOfItem : choice::addAnyOfItem);
        choice.setDiscriminator(hasTypeKey ? discriminator : null);
    }

    /** An attribute that is the type key may hold a number, or in the default subtype any name. */
    private boolean hasFixedTypeName(TypeDescription type) {
        AttributeDescription named = type.findByKey(Objects.requireNonNull(type.typeKey()), settings);
        return !type.hasCustomJson()
                && (named == null
                        || (!type.isDefaultSubtype()
                                && (named.type().hasRawClass(String.class)
                                        || named.type().isEnumType())));
    }

    private void fill(Schema<Object> object, TypeDescription type) {
        Annotations.describe(object, type.modelClass().getDeclaredAnnotations());
        if (type.hasCustomJson()) {
            return;
        }
        type.writtenAttributes(settings).forEach(attribute -> new AttributeSchema(this, attribute).addTo(object));
        for (TypeDescription.ComputedProperty property : type.computedForClients(view, settings)) {
            if (!Annotations.hide(property.getter().getAnnotations())) {
                object.addProperty(property.key(), computed(property, type));
            }
        }
        AttributeDescription extra = type.extraKeys();
        if (extra != null && !extra.hasCustomJson()) {
            Schema<?> value =
                    new ValueSchemas(this, true, false).of(extra.type().getContentType());
            object.setAdditionalProperties(json.nullable(value));
        }
        List<String> ownNames = ownNames(type);
        if (!ownNames.isEmpty() && hasFixedTypeName(type)) {
            object.addProperty(type.typeKey(), json.oneText(ownNames));
            if (!partial
                    && (object.getRequired() == null || !object.getRequired().contains(type.typeKey()))) {
                object.addRequiredItem(type.typeKey());
            }
        }
    }

    /** Nothing keeps a getter from returning null, or NaN, which is written as null. */
    private Schema<?> computed(TypeDescription.ComputedProperty property, TypeDescription owner) {
        Method getter = property.getter();
        JavaType type = mapper.constructType(
                GenericTypeResolver.resolveType(getter.getGenericReturnType(), owner.modelClass()));
        Schema<?> value = property.hasCustomJson() ? json.any() : new ValueSchemas(this, true, false).of(type);
        boolean nullable = !type.isPrimitive() || type.hasRawClass(double.class) || type.hasRawClass(float.class);
        value = json.extensible(nullable ? json.nullable(value) : value).readOnly(true);
        Annotations.describe(value, getter.getAnnotations());
        return value;
    }

    /** One value at a key of a query. It has no example, since Swagger UI would send that as a filter. */
    Schema<?> queryValue(QueryKey key) {
        Schema<?> value =
                key.shape() == QueryKey.Shape.CUSTOM ? json.any() : new ValueSchemas(this, false, false).of(key.type());
        value.setExample(null);
        value.setExampleSetFlag(false);
        return value;
    }

    Schema<?> id(TypeDescription type) {
        return new ValueSchemas(this, false, false).of(type.id().type());
    }
}
