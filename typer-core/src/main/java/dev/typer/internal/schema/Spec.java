package dev.typer.internal.schema;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.Nulls;
import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.config.Config;
import dev.typer.internal.event.ValueEvents;
import dev.typer.internal.reference.Master;
import java.lang.reflect.Method;
import java.time.Instant;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.JsonNode;

/** All that a definition says about one attribute. Edited only until its schema is built. */
public final class Spec {
    /** What a set hook returns to cancel the assignment. */
    public static final Object CANCELLED = new Object();

    public final String name;
    public final JavaType type;

    /** Further names in code, such as Kotlin's {@code isDone} for {@code done}. */
    public final List<String> otherNames = new ArrayList<>();

    /** The Kotlin value class whose content {@link #type} is, if any. */
    public @Nullable ValueClass valueClass;

    /** The getter, if the attribute has one, and so a field. */
    public @Nullable Method getter;

    /** Whether the field is primitive. */
    public boolean bits;

    /** Whether this is the id of a model that declares none. */
    public boolean implicit;

    /** The type of the nested models, if it was defined at run time. */
    public @Nullable Schema target;

    public @Nullable Object defaultValue;
    public @Nullable Supplier<? extends @Nullable Object> defaultSupplier;
    public @Nullable JsonNode defaultJson;
    public boolean nullable;
    public boolean nullableElements;

    /** Whether the type rules null out, as Kotlin's can. Null is then a type error, as it is for a primitive. */
    public boolean nonNull;

    public @Nullable String required;

    /** Whether only null fails {@link #required}. */
    public boolean mayBeEmpty;

    public final List<Check> checks = new ArrayList<>();
    public boolean uncached;

    public final List<BiFunction<Model, @Nullable Object, @Nullable Object>> getHooks = new ArrayList<>();
    public final List<BiFunction<Model, @Nullable Object, @Nullable Object>> setHooks = new ArrayList<>();
    public final List<BiConsumer<Model, @Nullable Object>> watchers = new ArrayList<>();
    public final List<ValueEvents.Rule> valueEvents = new ArrayList<>();
    public boolean bubbles = true;

    public @Nullable BiFunction<JsonNode, Config, ? extends @Nullable Object> parse;
    public @Nullable BiFunction<Object, Config, ? extends @Nullable Object> toJson;
    public @Nullable String jsonName;
    public final List<String> aliases = new ArrayList<>();

    /** A name that 0.1.0 did not apply, such as that of a {@code @JsonGetter}. Records may have the former key. */
    public @Nullable String furtherName;

    /** Likewise. They give way to the names of other attributes. */
    public final List<String> furtherAliases = new ArrayList<>();

    /** Names in code that are read as keys too, after the naming strategy. They give way likewise. */
    public final List<String> implicitAliases = new ArrayList<>();

    public int jsonIndex = Integer.MAX_VALUE;
    public List<Class<?>> views = List.of();
    public JsonInclude.Include inclusion = JsonInclude.Include.USE_DEFAULTS;
    public Nulls nulls = Nulls.DEFAULT;
    public String description = "";

    /** Whether {@link #toJson} comes from annotations such as {@code @JsonFormat}. */
    public boolean hasJacksonForm;

    /** Whether this is the map of the model's {@link ExtraKeys}. */
    public boolean holdsExtraKeys;

    /** Whether a number for an {@code Instant} counts seconds, and not milliseconds. */
    public boolean countsSeconds;

    public boolean dontSave;
    public boolean omitNull;

    public boolean id;
    public boolean version;
    public boolean updatedAt;
    public boolean indexed;
    public boolean unique;
    public boolean uniqueIgnoresCase;
    public boolean readOnly;
    public boolean secret;

    public @Nullable Master master;
    public boolean subset;
    public OnDelete onDelete = OnDelete.NONE;
    public boolean refTo;
    public boolean refsTo;
    public List<String> sortedBy = List.of();
    public @Nullable Comparator<Model> comparator;

    public @Nullable EndpointRef endpoint;
    public boolean fetchOnAccess;
    public boolean live;

    /** A test of a value, or of a whole model. */
    public record Check(BiPredicate<Model, Object> test, String message) {}

    Spec(String name, JavaType type) {
        this.name = name;
        this.type = type;
    }

    boolean hasName(String wanted) {
        return name.equals(wanted) || otherNames.contains(wanted);
    }

    public void defaultTo(@Nullable Object value) {
        defaultValue = value;
        defaultSupplier = null;
        defaultJson = null;
        nullable |= value == null;
    }

    public void defaultFrom(Supplier<? extends @Nullable Object> supplier) {
        defaultValue = null;
        defaultSupplier = supplier;
        defaultJson = null;
    }

    public void defaultJson(JsonNode json) {
        defaultValue = null;
        defaultSupplier = null;
        defaultJson = json.isNull() ? null : json;
        nullable |= json.isNull();
    }

    public boolean hasDefault() {
        return defaultValue != null || defaultSupplier != null || defaultJson != null;
    }

    /** Whether the default is the present time, as it is for an {@code Instant} that declares none. */
    public boolean defaultsToClock() {
        return defaultSupplier == null
                ? (type.hasRawClass(Instant.class) || type.isTypeOrSubTypeOf(Date.class))
                        && !hasDefault()
                        && !nullable
                        && !id
                : type.isTypeOrSubTypeOf(Temporal.class) || type.isTypeOrSubTypeOf(Date.class);
    }

    /** Whether each model gets another default. */
    public boolean hasVaryingDefault() {
        return defaultSupplier != null || defaultsToClock();
    }

    public void refer(Master collection, boolean many) {
        master = collection;
        subset = many;
    }

    /** Whether this is a reference with no path. */
    public boolean refersToEndpoint() {
        return Master.ENDPOINT.equals(master);
    }

    public void makeUnique(boolean ignoresCase) {
        unique = true;
        uniqueIgnoresCase = ignoresCase;
    }

    /** A constraint needs its lookups to be fast, and so does the code that relies on it. */
    public boolean isIndexed() {
        return indexed || (unique && !id) || onDelete != OnDelete.NONE;
    }

    /** An annotation's format is not used in a record if it cannot be read, nor for the id and version, which endpoints write. */
    public boolean isStoredByHook() {
        return toJson != null && !(hasJacksonForm && (id || version || parse == null));
    }

    public boolean isModel() {
        return type.isTypeOrSubTypeOf(Model.class);
    }

    public boolean isCollection() {
        return type.isTypeOrSubTypeOf(ModelCollection.class);
    }

    public boolean isModelMap() {
        return type.hasRawClass(Map.class) && type.getContentType().isTypeOrSubTypeOf(Model.class);
    }

    /** The class of the model, or of the models inside; {@link Model} where any will do. */
    public Class<? extends Model> modelClass() {
        return isCollection() ? itemClass(type) : modelType().getRawClass().asSubclass(Model.class);
    }

    /** The declared type of the model, or of the models inside. */
    JavaType modelType() {
        if (isCollection()) {
            return type.findSuperType(ModelCollection.class).containedTypeOrUnknown(0);
        }
        return isModel() ? type : type.getContentType();
    }

    public static Class<? extends Model> itemClass(JavaType collection) {
        Class<?> item = collection
                .findSuperType(ModelCollection.class)
                .containedTypeOrUnknown(0)
                .getRawClass();
        return Model.class.isAssignableFrom(item) ? item.asSubclass(Model.class) : Model.class;
    }
}
