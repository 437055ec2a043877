package dev.typer.internal.schema;

import dev.typer.Definition;
import dev.typer.DefinitionException;
import dev.typer.Model;
import dev.typer.Store;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.cast.Ids;
import dev.typer.internal.config.Config;
import dev.typer.internal.text.Spelling;
import dev.typer.internal.text.Texts;
import dev.typer.internal.tree.Flags;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Values;
import dev.typer.internal.validation.Constraints;
import dev.typer.io.Key;
import java.lang.annotation.Annotation;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategy;
import tools.jackson.databind.node.ObjectNode;

/** A model type, ready for use. Immutable, apart from caches. */
public final class Schema {
    /** The key under which stored JSON has the number of the last migration step that it has had. */
    public static final String STEP_KEY = "_typerMigration";

    public final String name;
    public final Class<? extends Model> javaClass;

    /** By index. Those with a field come first. */
    public final Attribute[] attributes;

    public final Attribute[] owners;
    public final Attribute[] checked;
    public final Attribute id;
    public final @Nullable Attribute version;
    public final List<Computed> computed;
    public final @Nullable Subtypes subtypes;
    public final @Nullable ExtraKeys extraKeys;
    public final @Nullable UnaryOperator<JsonNode> parser;
    public final @Nullable BiFunction<Model, ObjectNode, JsonNode> serializer;
    public final List<Spec.Check> checks;
    public final @Nullable Class<?> listClass;
    public final @Nullable EndpointRef endpoint;
    public final List<Blueprint.UniqueGroup> uniques;

    /** The migration steps, by number. */
    public final NavigableMap<Integer, Consumer<ObjectNode>> steps;

    /** Whether hooks run during construction, and so need the defaults to be there first. */
    public final boolean eager;

    public final boolean initializes;
    public final boolean validates;
    public final boolean constrained;

    /** Whether a model's own faults depend on nothing but its subtree. */
    public final boolean cacheable;

    /** What has been logged about this type, so that it is logged once. */
    public final Set<String> warned = ConcurrentHashMap.newKeySet();

    /** The keys that queries have named. */
    public final Set<Key> queried = ConcurrentHashMap.newKeySet();

    final ModelClass declared;
    final List<Consumer<Definition<Model>>> extensions;
    final List<String> faults;
    volatile boolean verified;

    private final @Nullable Schema base;
    private final Map<String, Attribute> byName = new HashMap<>();
    private final Ids ids;
    private final int flags;
    private final Layout plain;
    private final Map<PropertyNamingStrategy, Layout> renamed = new WeakHashMap<>();
    private volatile Map.@Nullable Entry<PropertyNamingStrategy, Layout> latest;

    Schema(String name, ModelClass declared, @Nullable Schema base, List<Consumer<Definition<Model>>> extensions) {
        Blueprint blueprint = new Blueprint(name, declared, extensions);
        this.name = name;
        this.declared = declared;
        this.base = base;
        this.extensions = extensions;
        javaClass = declared.type;
        faults = blueprint.faults;
        computed = declared.computed;
        parser = blueprint.parser;
        serializer = blueprint.serializer;
        checks = blueprint.checks;
        listClass = blueprint.listClass;
        endpoint = blueprint.endpoint;
        uniques = blueprint.uniques;
        steps = blueprint.steps;
        subtypes = Subtypes.of(blueprint);
        extraKeys = blueprint.extraKeys;

        List<Spec> specs = blueprint.specs;
        attributes = IntStream.range(0, specs.size())
                .mapToObj(index -> Attribute.of(index, specs.get(index)))
                .toArray(Attribute[]::new);
        Arrays.stream(attributes).forEach(attribute -> byName.put(attribute.name, attribute));
        for (Attribute attribute : attributes) {
            attribute.spec.otherNames.forEach(other -> byName.putIfAbsent(other, attribute));
        }
        owners = where(Attribute::owns).toArray(Attribute[]::new);
        checked = where(Attribute::isChecked).toArray(Attribute[]::new);
        id = where(attribute -> attribute.spec.id).findFirst().orElseThrow();
        version = where(attribute -> attribute.spec.version).findFirst().orElse(null);
        ids = new Ids(id.type);
        flags = Flags.BUILDING
                | Flags.NEWBORN
                | (where(each -> !each.direct()).count() > 0 ? Flags.INDIRECT : 0)
                | (Store.class.isAssignableFrom(javaClass) ? Flags.SHARED : 0);
        eager = specs.stream().anyMatch(spec -> !spec.setHooks.isEmpty());
        initializes = declared.overrides("initialize");
        validates = declared.overrides("validate") || !checks.isEmpty();
        List<Annotation> constraints = Constraints.declaredBy(javaClass);
        constrained = !constraints.isEmpty();
        cacheable = !blueprint.uncached
                && constraints.stream().allMatch(Constraints::dependsOnValueAlone)
                && specs.stream()
                        .noneMatch(spec -> spec.uncached || (isDate(spec) && (validates || !spec.checks.isEmpty())));
        plain = new Layout(this, null);
        faults.addAll(plain.faults);
    }

    /** A check of a date most likely reads the clock. */
    private static boolean isDate(Spec spec) {
        return spec.type.isTypeOrSubTypeOf(Temporal.class) || spec.type.isTypeOrSubTypeOf(Date.class);
    }

    private Stream<Attribute> where(Predicate<Attribute> test) {
        return Arrays.stream(attributes).filter(test);
    }

    public Ids ids() {
        return ids;
    }

    public @Nullable Attribute find(String attribute) {
        return byName.get(attribute);
    }

    public @Nullable Computed findComputed(String property) {
        return computed.stream()
                .filter(each -> each.name().equals(property))
                .findFirst()
                .orElse(null);
    }

    public Attribute require(String attribute) {
        Attribute found = byName.get(attribute);
        if (found == null) {
            throw new IllegalArgumentException(name + " has no attribute " + Texts.quote(attribute)
                    + Spelling.suggest(attribute, byName.keySet()));
        }
        return found;
    }

    /** The attribute that a getter reads. */
    public Attribute require(Function<? extends Model, ? extends @Nullable Object> getter) {
        int index = declared.indexOf(Values.unchecked(getter));
        if (index < 0) {
            throw new IllegalArgumentException("The function is not the getter of an attribute of " + name);
        }
        return attributes[index];
    }

    /** A model with no values yet, under construction. */
    public Model instantiate() {
        return Nodes.instantiate(Objects.requireNonNull(declared.prototype), this, flags);
    }

    /** Whether a model can stand where this type is declared. */
    public boolean accepts(Model model) {
        if (base == null) {
            return javaClass == PlainModel.class || javaClass.isInstance(model);
        }
        Schema at = Nodes.schema(model);
        while (at != null && at != this) {
            at = at.base;
        }
        return at != null;
    }

    public Layout layout(@Nullable PropertyNamingStrategy naming) {
        if (naming == null) {
            return plain;
        }
        Map.Entry<PropertyNamingStrategy, Layout> known = latest;
        if (known == null || known.getKey() != naming) {
            synchronized (renamed) {
                known = Map.entry(naming, renamed.computeIfAbsent(naming, key -> new Layout(this, key)));
            }
            if (!known.getValue().faults.isEmpty()) {
                throw new DefinitionException(known.getValue().faults);
            }
            latest = known;
        }
        return known.getValue();
    }

    public Layout layout(Config config) {
        return layout(config.binder.naming());
    }
}
