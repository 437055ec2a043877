package dev.typer.internal.description;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.Options;
import dev.typer.Settings;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.record.KnownTypes;
import dev.typer.internal.record.Preparation;
import dev.typer.internal.record.QueryKey;
import dev.typer.internal.schema.JacksonAnnotations;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.schema.StrayAnnotations;
import dev.typer.internal.schema.Subtypes;
import dev.typer.internal.schema.Verifier;
import dev.typer.internal.tree.Nodes;
import dev.typer.io.IOEndpoint;
import dev.typer.schema.ModelType;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.cfg.MapperConfig;

/** What a model type declares. JSON names depend on a mapper's naming strategy, so questions about them take settings. */
public final class TypeDescription {
    static final Mode FOR_CLIENT = Fronts.inner(Options.lenient().forClient());

    final Schema schema;

    TypeDescription(Schema schema) {
        this.schema = schema;
    }

    public static TypeDescription of(ModelType<?> type) {
        return new TypeDescription(Fronts.inner(type));
    }

    /** Throws a {@link dev.typer.DefinitionException} if the class, or one that it holds, is faulty. */
    public static TypeDescription of(Class<? extends Model> modelClass) {
        return new TypeDescription(Schemas.of(modelClass));
    }

    public static TypeDescription of(Model model) {
        return of(ModelType.of(model));
    }

    /** The type that a collection declares for its models. */
    public static TypeDescription ofItems(ModelCollection<?> collection) {
        return new TypeDescription(Nodes.itemSchema(Nodes.of(collection)));
    }

    /** Whether the mapper reads and writes values of a Java type, since Typer has no cast for it. */
    public static boolean isBoundByJackson(JavaType type) {
        return Casts.isBound(type);
    }

    public String name() {
        return schema.name;
    }

    public Class<? extends Model> modelClass() {
        return schema.javaClass;
    }

    /** Every attribute, also those that are not saved and an id that is not declared. */
    public List<AttributeDescription> attributes() {
        return describe(schema.attributes);
    }

    /** The attributes whose model or collection belongs to this type's models. */
    public List<AttributeDescription> owningAttributes() {
        return describe(schema.owners);
    }

    /** The attributes that the JSON holds, in its order. */
    public List<AttributeDescription> writtenAttributes(Settings settings) {
        return describe(layout(settings).written);
    }

    public AttributeDescription id() {
        return new AttributeDescription(schema, schema.id);
    }

    public @Nullable AttributeDescription findByName(String javaName) {
        return describe(schema.find(javaName));
    }

    /** The attribute with that JSON name or alias, or null. */
    public @Nullable AttributeDescription findByKey(String key, Settings settings) {
        return describe(layout(settings).find(key));
    }

    /** The attribute that a query key ends at; null if it ends at a type key, or inside a value. */
    public static @Nullable AttributeDescription attributeOf(QueryKey key) {
        return key.owner() == null ? null : new TypeDescription(key.owner()).describe(key.attribute());
    }

    /**
     * A computed property.
     *
     * @param hasCustomJson whether an annotation shapes its JSON
     */
    public record ComputedProperty(String key, Method getter, boolean hasCustomJson) {}

    /** The computed properties that a client is sent, in that {@code @JsonView} if it is not null. */
    public List<ComputedProperty> computedForClients(@Nullable Class<?> view, Settings settings) {
        Mode mode = FOR_CLIENT.with(copy -> copy.view = view);
        return layout(settings).computed.stream()
                .filter(key -> key.property().isWritten(mode, Fronts.inner(settings)))
                .map(key -> new ComputedProperty(
                        key.name(), key.property().getter(), key.property().form() != null))
                .toList();
    }

    /** The map attribute whose entries stand beside the other attributes in the JSON, or null. */
    public @Nullable AttributeDescription extraKeys() {
        return schema.extraKeys == null || schema.extraKeys.attribute < 0
                ? null
                : describe(schema.attributes[schema.extraKeys.attribute]);
    }

    /** Whether JSON with an unknown type name is read as this type. */
    public boolean isDefaultSubtype() {
        return schema.subtypes != null && schema.subtypes.isFallback(schema);
    }

    /** Whether a hook writes the JSON, so that the attributes say nothing of its shape. */
    public boolean hasCustomJson() {
        return schema.serializer != null;
    }

    /** Whether the class has Jakarta constraints. */
    public boolean hasConstraints() {
        return schema.constrained;
    }

    /** The JSON key that names a subtype; null if the type is not polymorphic. */
    public @Nullable String typeKey() {
        return schema.subtypes == null ? null : schema.subtypes.key;
    }

    /** The types that the type key may name. This type is among them unless it is only a base. */
    public Map<String, TypeDescription> subtypes() {
        Map<String, TypeDescription> types = new LinkedHashMap<>();
        Subtypes subtypes = schema.subtypes;
        if (subtypes != null) {
            for (String name : subtypes.named().keySet()) {
                types.put(name, new TypeDescription(Objects.requireNonNull(subtypes.find(schema, name))));
            }
        }
        return types;
    }

    /** This type, and all that it holds or refers to at any depth. */
    public List<TypeDescription> reachableTypes() {
        return Verifier.reachableFrom(schema).stream().map(TypeDescription::new).toList();
    }

    /** Logs a warning if the settings' mapper has a mix-in for the class, since that has no effect. */
    public void warnOfMixIns(Settings settings) {
        MapperConfig<?> mapper = Fronts.inner(settings).binder.mapperConfig();
        if (mapper != null) {
            JacksonAnnotations.warnOfMixIns(schema.javaClass, mapper);
        }
    }

    /** Generates the subclass of a model class, so that a class loader finds it by name. The class may have faults. */
    public static void generateSubclass(Class<? extends Model> type) {
        Schemas.unverified(type);
    }

    /** Logs a warning for each of Typer's annotations on the methods of a class, if it is no model. */
    public static void warnOfStrayAnnotations(Class<?> type) {
        StrayAnnotations.warnOf(type);
    }

    public boolean declaresEndpoint() {
        return schema.endpoint != null;
    }

    /** Null unless the type declares its endpoint by name. */
    public @Nullable String endpointName() {
        return schema.endpoint == null ? null : schema.endpoint.name();
    }

    /** The endpoint that the type declares, before the settings' mapping; null if it declares none. */
    public @Nullable IOEndpoint endpoint(Settings settings) {
        return schema.endpoint == null ? null : schema.endpoint.resolve(Fronts.inner(settings));
    }

    /**
     * Has the endpoints that this type and its attributes declare get ready for their records' indexes and constraints.
     *
     * @throws dev.typer.DefinitionException if one cannot keep a constraint
     */
    public void prepareEndpoints(Settings settings) {
        KnownTypes.declaredBy(schema, Fronts.inner(settings)).forEach(Preparation::run);
    }

    private Layout layout(Settings settings) {
        return schema.layout(Fronts.inner(settings));
    }

    private List<AttributeDescription> describe(Attribute[] attributes) {
        return Arrays.stream(attributes)
                .map(attribute -> new AttributeDescription(schema, attribute))
                .toList();
    }

    private @Nullable AttributeDescription describe(@Nullable Attribute attribute) {
        return attribute == null ? null : new AttributeDescription(schema, attribute);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TypeDescription type && type.schema == schema;
    }

    @Override
    public int hashCode() {
        return schema.hashCode();
    }
}
