package dev.typer.internal.description;

import dev.typer.Model;
import dev.typer.Settings;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.config.Mode;
import dev.typer.internal.json.Inclusion;
import dev.typer.internal.reference.MasterPath;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.sync.LazyMembers;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.MapNode;
import dev.typer.internal.tree.TreeNode;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** What a type declares about one attribute. A model that is passed in must be of that type. */
public final class AttributeDescription {
    private final Schema owner;
    private final Attribute attribute;

    AttributeDescription(Schema owner, Attribute attribute) {
        this.owner = owner;
        this.attribute = attribute;
    }

    /** The Java name. */
    public String name() {
        return attribute.name;
    }

    public String jsonName(Settings settings) {
        return owner.layout(Fronts.inner(settings)).name(attribute);
    }

    public JavaType type() {
        return attribute.spec.type;
    }

    /** Null for an attribute that only a definition adds. */
    public @Nullable Method getter() {
        return attribute.spec.getter;
    }

    /** The type of the model, or of the models in the collection or map; null for a plain value. */
    public @Nullable TypeDescription target() {
        return attribute instanceof NodeAttribute node ? new TypeDescription(node.target()) : null;
    }

    /** False for the id of a type that declares none. */
    public boolean isDeclared() {
        return !attribute.spec.implicit;
    }

    public boolean isId() {
        return attribute.spec.id;
    }

    public boolean isVersion() {
        return attribute.spec.version;
    }

    public boolean isSaved() {
        return attribute.saved;
    }

    public boolean isSecret() {
        return attribute.spec.secret;
    }

    public boolean isReadOnly() {
        return attribute.spec.readOnly;
    }

    public boolean isRequired() {
        return attribute.spec.required != null;
    }

    public boolean isNullable() {
        return attribute.isNullable();
    }

    /** Whether a list or map of values may hold null. */
    public boolean hasNullableElements() {
        return attribute.spec.nullableElements;
    }

    /** Whether the definition gives the first value, in place of the one that the Java type starts with. */
    public boolean hasDefault() {
        return attribute.spec.hasDefault();
    }

    /** Whether the JSON holds the ids of models that belong elsewhere. */
    public boolean isReference() {
        return attribute.spec.master != null;
    }

    /** Whether the value is a model, or a collection or a map whose models belong to the holder. */
    public boolean isNested() {
        return attribute.owns() && !isReference();
    }

    /** Whether the attribute is in that {@code @JsonView}; null stands for no view. */
    public boolean isInView(@Nullable Class<?> view, Settings settings) {
        return Mode.LENIENT.with(mode -> mode.view = view).shows(attribute.spec.views, Fronts.inner(settings));
    }

    /** Whether a client's JSON lacks the key while the value is empty. */
    public boolean isOmittedIfEmpty(Settings settings) {
        return Inclusion.of(TypeDescription.FOR_CLIENT, Fronts.inner(settings)).omitsEmpty(attribute.spec);
    }

    /** The text of a {@code @JsonPropertyDescription}, or else empty. */
    public String description() {
        return attribute.spec.description;
    }

    /** Whether a hook writes the JSON, so that the Java type says nothing of its shape. */
    public boolean hasCustomJson() {
        return attribute.spec.toJson != null;
    }

    /** The default, if it was given as JSON and is neither an object nor an array. */
    public @Nullable JsonNode scalarDefault() {
        JsonNode json = attribute.spec.defaultJson;
        return json != null && json.isValueNode() ? json : null;
    }

    /** Null unless the attribute declares its endpoint by name. */
    public @Nullable String endpointName() {
        return attribute.spec.endpoint == null ? null : attribute.spec.endpoint.name();
    }

    public boolean isFetchedOnAccess() {
        return attribute.spec.fetchOnAccess;
    }

    /** Whether an access has fetched the value since it was made or cleared. */
    public boolean isFetchedIn(Model model) {
        return attribute.raw(model) instanceof TreeNode node && LazyMembers.isLoaded(node);
    }

    /** The value, read without running a hook or a fetch. Null for a reference, which is not resolved. */
    public @Nullable Object peek(Model model) {
        return isReference() ? null : attribute.raw(model);
    }

    /** What the getter returns; for a Kotlin value class its content, which is of the attribute's {@link #type()}. */
    public @Nullable Object contentIn(Model model) {
        Object value = model.get(attribute.name);
        return attribute.spec.valueClass == null ? value : ValueClass.unwrap(value);
    }

    /** The model under a JSON name, if the value is a map of models that has it; otherwise null. */
    public @Nullable Model peekEntry(Model model, String name) {
        MapEntry entry = attribute.raw(model) instanceof MapNode map ? map.findByName(name, Config.of(model)) : null;
        return entry == null ? null : entry.model();
    }

    /** Why a reference whose path starts at a store fits none of those stores; empty for any other attribute. */
    public List<String> pathFaults(List<TypeDescription> stores) {
        List<Schema> all = stores.stream().map(store -> store.schema).toList();
        // Which store answers depends on where the model is, so any one that fits will do.
        return all.stream().anyMatch(store -> faultsAmong(List.of(store)).isEmpty()) ? List.of() : faultsAmong(all);
    }

    private List<String> faultsAmong(List<Schema> stores) {
        List<String> faults = new ArrayList<>();
        if (attribute instanceof NodeAttribute reference && attribute.spec.master instanceof MasterPath path) {
            path.verifyInStores(stores, reference, faults::add);
        }
        return faults;
    }
}
