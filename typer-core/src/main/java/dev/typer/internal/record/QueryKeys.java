package dev.typer.internal.record;

import dev.typer.Model;
import dev.typer.Node;
import dev.typer.Settings;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.cast.Casts;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.json.MapKeys;
import dev.typer.internal.record.QueryKey.Shape;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Schemas;
import dev.typer.internal.text.Spelling;
import dev.typer.internal.text.Texts;
import dev.typer.io.Key;
import dev.typer.schema.ModelType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** Finds the places in a type's records that a query may name. Attributes of subtypes count as the type's own. */
public final class QueryKeys {
    /** The most names in a path. It also bounds the size of a query's SQL. */
    private static final int DEEPEST = 16;

    private static final int MOST_PLACES = 2_000;

    private static final JavaType TEXT = TypeFactory.createDefaultInstance().constructType(String.class);

    private final Schema schema;
    private final Config config;
    private final boolean forClients;

    /** @param forClients whether secrets and Java names are unknown */
    public QueryKeys(Schema schema, Config config, boolean forClients) {
        this.schema = schema;
        this.config = config;
        this.forClients = forClients;
    }

    public static QueryKeys forClients(ModelType<?> type, Settings settings) {
        return new QueryKeys(Fronts.inner(type), Fronts.inner(settings), true);
    }

    /** The JSON name of the attribute that a getter reads. */
    public String nameOf(Function<? extends Model, ? extends @Nullable Object> getter) {
        Attribute attribute = schema.require(getter);
        if (!attribute.saved) {
            throw new IllegalArgumentException(
                    schema.name + "." + attribute.name + " is not stored, so no query can look at it");
        }
        return schema.layout(config).name(attribute);
    }

    /** The place with that name or dotted path, or null. */
    public @Nullable QueryKey find(String name) {
        return resolve(name).key;
    }

    /** Like {@link #find}, but throws an {@link IllegalArgumentException} that suggests what was meant. */
    public QueryKey require(String name) {
        QueryKey key = find(name);
        if (key == null) {
            throw new IllegalArgumentException(schema.name + " has no key " + Texts.quote(name) + advice(name));
        }
        return key;
    }

    /** Whether a key is one that clients may not see, or lies inside one. */
    boolean isSecret(Key key) {
        return new QueryKeys(schema, config, true).find(key.name()) == null && find(key.name()) != null;
    }

    /** The end of a message about a name that is no key. */
    public String advice(String name) {
        Resolution stop = resolve(name);
        QueryKey parent = stop.parent;
        String prefix = parent == null ? "" : parent.name() + ".";
        Map<String, QueryKey> known = children(parent, false);
        if (known.isEmpty() && parent != null) {
            return isReference(parent)
                    ? "; " + Texts.quote(parent.name()) + " is a reference, and a query sees only its id"
                    : "; there are no keys below " + Texts.quote(parent.name());
        }
        String step = stop.rest.split("\\.", -1)[0];
        for (Collection<String> names :
                List.of(known.keySet(), children(parent, !forClients).keySet())) {
            String nearest = Spelling.nearest(step, names);
            if (nearest != null) {
                return "; did you mean " + Texts.quote(prefix + nearest + stop.rest.substring(step.length())) + "?";
            }
        }
        return "; use one of "
                + String.join(", ", known.keySet().stream().map(prefix::concat).toList());
    }

    /** A key, or else how far its path led and what was left of it. */
    private record Resolution(
            @Nullable QueryKey key, @Nullable QueryKey parent, String rest) {}

    private Resolution resolve(String name) {
        QueryKey at = null;
        String rest = name;
        for (int depth = 0; depth < DEEPEST; depth++) {
            String step = firstStep(at, rest);
            QueryKey child = child(at, step);
            child = child == null ? null : child.below(at);
            if (child == null) {
                break;
            } else if (step.length() == rest.length()) {
                return new Resolution(child, at, "");
            }
            at = child.items();
            rest = rest.substring(step.length() + 1);
        }
        return new Resolution(null, at, rest);
    }

    /** A JSON name may have dots in it, so the longest one that fits is taken. */
    private String firstStep(@Nullable QueryKey parent, String path) {
        int dot = path.indexOf('.');
        if (dot < 0 || (parent != null && parent.shape() == Shape.MAP && hasNoKeys(child(parent, "")))) {
            return path;
        }
        String step = path.substring(0, dot);
        for (String name : children(parent, false).keySet()) {
            if (name.length() > step.length() && (path.equals(name) || path.startsWith(name + "."))) {
                step = name;
            }
        }
        return step;
    }

    private boolean hasNoKeys(@Nullable QueryKey key) {
        return key != null
                && key.items().shape() == Shape.VALUE
                && children(key.items(), false).isEmpty();
    }

    private @Nullable QueryKey child(@Nullable QueryKey parent, String name) {
        if (parent != null && parent.shape() == Shape.UNTYPED && !isReference(parent)) {
            return QueryKey.untyped(parent.pathTo(name));
        } else if (parent != null && (parent.shape() == Shape.MAP || parent.shape() == Shape.MODEL_MAP)) {
            String stored = name.isEmpty() ? name : storedName(parent, name);
            if (stored == null) {
                return null;
            }
            return parent.shape() == Shape.MODEL_MAP
                    ? parent.entry(stored)
                    : QueryKey.ofValue(
                            parent.pathTo(stored), parent.type().getContentType(), parent.hasJacksonContent());
        }
        return children(parent, !forClients).get(name);
    }

    /** A key of a map as records have it; null if the name is no key of the map's type. */
    private @Nullable String storedName(QueryKey map, String name) {
        JavaType type = map.type().getKeyType();
        if (!MapKeys.supports(type) || (map.hasJacksonContent() && !type.isEnumType())) {
            return name;
        }
        MapKeys keys = new MapKeys(type);
        Object key = keys.parse(name, config);
        return key == null ? null : map.hasJacksonContent() ? name : keys.name(key, config);
    }

    private static boolean isReference(QueryKey key) {
        return key.attribute() != null && key.attribute().spec.master != null;
    }

    /** The declared keys directly below a place, or below the record for null. */
    private Map<String, QueryKey> children(@Nullable QueryKey parent, boolean javaNamesToo) {
        if (parent == null || parent.shape() == Shape.MODEL) {
            return attributes(parent, javaNamesToo);
        }
        Map<String, QueryKey> keys = new LinkedHashMap<>();
        if (parent.shape() == Shape.VALUE && Casts.isBound(parent.type())) {
            config.binder.properties(parent.type()).forEach((name, type) -> {
                // A model in there may have secrets, which Jackson's view of it does not show.
                if (!type.isTypeOrSubTypeOf(Node.class)) {
                    keys.put(name, QueryKey.ofValue(parent.pathTo(name), type, true));
                }
            });
        }
        return keys;
    }

    private Map<String, QueryKey> attributes(@Nullable QueryKey parent, boolean javaNamesToo) {
        Schema declared = parent == null ? schema : targetOf(parent);
        Function<String, List<@Nullable String>> pathTo =
                name -> parent == null ? Collections.<@Nullable String>singletonList(name) : parent.pathTo(name);
        Map<String, QueryKey> keys = new LinkedHashMap<>();
        List<Schema> types = new ArrayList<>(List.of(declared));
        if (declared.subtypes != null) {
            String name = declared.subtypes.key;
            keys.put(name, QueryKey.ofValue(pathTo.apply(name), TEXT, false));
            declared.subtypes.named().values().forEach(subtype -> types.add(Schemas.of(subtype)));
        }
        Set<String> secrets = new HashSet<>();
        Map<String, String> javaNames = new LinkedHashMap<>();
        for (Schema type : types) {
            Layout layout = type.layout(config);
            for (Attribute attribute : layout.written) {
                String name = layout.name(attribute);
                keys.merge(name, QueryKey.ofAttribute(pathTo.apply(name), type, attribute, config), QueryKeys::common);
                javaNames.putIfAbsent(attribute.name, name);
                attribute.spec.otherNames.forEach(other -> javaNames.putIfAbsent(other, name));
                if (attribute.spec.secret && forClients) {
                    secrets.add(name);
                }
            }
        }
        keys.keySet().removeAll(secrets);
        if (javaNamesToo) {
            javaNames.forEach((javaName, name) -> keys.putIfAbsent(javaName, Objects.requireNonNull(keys.get(name))));
        }
        return keys;
    }

    /** Where subtypes give one name different types, values are compared as plain JSON, and there are no keys below. */
    private static QueryKey common(QueryKey first, QueryKey second) {
        return first.owner() == null || (first.type().equals(second.type()) && first.shape() == second.shape())
                ? first
                : new QueryKey(first.path(), Shape.CUSTOM, TypeFactory.unknownType(), null, null, false, false);
    }

    private static Schema targetOf(QueryKey model) {
        return ((NodeAttribute) Objects.requireNonNull(model.attribute())).target();
    }

    /**
     * Declared places that hold values, nearest first, with the items standing for a list.
     *
     * @param isComplete false if there are too many to list, as types that all hold each other can have millions
     */
    public record Values(List<QueryKey> keys, boolean isComplete) {}

    /** All such places. A type that contains itself is entered only once. */
    public Values values() {
        return values(key -> key.shape() == Shape.MODEL || (key.shape() == Shape.VALUE && !hasNoKeys(key)));
    }

    /** A place to look into, and the types on the way to it. */
    private record Parent(@Nullable QueryKey key, List<Object> types) {}

    private Values values(Predicate<QueryKey> enters) {
        List<QueryKey> found = new ArrayList<>();
        Deque<Parent> waiting = new ArrayDeque<>(List.of(new Parent(null, List.of(schema))));
        for (int looked = 0; !waiting.isEmpty() && looked < MOST_PLACES; ) {
            Parent parent = waiting.remove();
            for (QueryKey child : children(parent.key, false).values()) {
                QueryKey key = child.items();
                Object type = key.shape() == Shape.MODEL ? targetOf(key) : key.type();
                looked++;
                if (!enters.test(key)) {
                    found.add(key);
                } else if (!parent.types.contains(type) && parent.types.size() < DEEPEST) {
                    waiting.add(new Parent(
                            key,
                            Stream.concat(parent.types.stream(), Stream.of(type))
                                    .toList()));
                }
            }
        }
        return new Values(found.stream().filter(QueryKey::isValue).toList(), waiting.isEmpty());
    }

    List<Key> indexes() {
        return values(key -> key.shape() == Shape.MODEL).keys().stream()
                .filter(key -> key.attribute() != null && key.attribute().spec.isIndexed())
                .map(QueryKey::key)
                .toList();
    }
}
