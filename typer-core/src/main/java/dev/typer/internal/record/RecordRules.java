package dev.typer.internal.record;

import dev.typer.annotation.OnDelete;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Blueprint;
import dev.typer.internal.schema.Layout;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Spec;
import dev.typer.internal.schema.Subtypes;
import dev.typer.io.Key;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a type, its subtypes and the models nested in it declare about their records: indexes, constraints and steps. */
final class RecordRules {
    /** Types that all hold each other can have millions of places. */
    private static final int MOST_PLACES = 2_000;

    final List<Key> indexes;
    final List<UniqueKey> uniques = new ArrayList<>();

    /** Each reference that has an {@code onDelete}, and the keys at which a record may have its ids. */
    final Map<NodeAttribute, Set<Key>> references = new LinkedHashMap<>();

    final boolean hasSteps;
    final boolean hasNestedSteps;
    final boolean hasSecrets;
    final boolean hasSubtypes;

    /** Whether there is a reference with no path. */
    final boolean loadsTargets;

    /** What the type declares but no endpoint could keep. */
    final Set<String> faults = new LinkedHashSet<>();

    /** False if no query can find all the ids, because the types nest without end or a map has keys of its own. */
    boolean knowsAllKeys = true;

    private final Schema schema;
    private final Config config;
    private int places;

    /**
     * A model inside a record.
     *
     * @param isCopy whether it is, or is inside, a model that has records of its own, to which its unique values apply
     * @param isShaped whether a hook decides where its JSON goes
     * @param isParsed whether a hook decides where its JSON comes from
     */
    private record Place(
            Schema declared,
            List<@Nullable String> path,
            List<Schema> around,
            boolean isCopy,
            boolean isShaped,
            boolean isParsed) {
        List<@Nullable String> pathTo(String name, boolean isList) {
            List<@Nullable String> longer = new ArrayList<>(path);
            longer.add(name);
            if (isList) {
                longer.add(null);
            }
            return longer;
        }
    }

    private RecordRules(Schema schema, Config config) {
        this.schema = schema;
        this.config = config;
        indexes = new QueryKeys(schema, config, false).indexes();
        Set<Schema> types = typesIn(schema);
        hasSteps = types.stream().anyMatch(type -> !type.steps.isEmpty());
        hasSubtypes = types.stream().anyMatch(type -> type.subtypes != null);
        hasSecrets = hasAttribute(schema, spec -> spec.secret);
        hasNestedSteps = types.stream()
                .flatMap(RecordRules::nestedIn)
                .flatMap(nested -> variantsOf(nested.target()))
                .anyMatch(type -> !type.steps.isEmpty());
        loadsTargets = hasAttribute(schema, Spec::refersToEndpoint);
        types.stream()
                .flatMap(RecordRules::guardedIn)
                .forEach(reference -> references.put(reference, new LinkedHashSet<>()));
        enter(new Place(schema, List.of(), List.of(), false, false, false));
    }

    static RecordRules of(Schema schema, Config config) {
        Layout layout = schema.layout(config);
        if (layout.recordRules instanceof RecordRules known) {
            return known;
        }
        RecordRules rules = new RecordRules(schema, config);
        layout.recordRules = rules;
        return rules;
    }

    boolean hasConstraints() {
        return !uniques.isEmpty() || !references.isEmpty();
    }

    private static Stream<Schema> variantsOf(Schema declared) {
        Subtypes subtypes = declared.subtypes;
        Stream<Schema> named = subtypes == null
                ? Stream.empty()
                : subtypes.named().keySet().stream().map(name -> Objects.requireNonNull(subtypes.find(declared, name)));
        return Stream.concat(Stream.of(declared), named).distinct();
    }

    private static Stream<NodeAttribute> nestedIn(Schema type) {
        return Arrays.stream(type.owners).filter(OwnedJson::holdsModels).map(NodeAttribute.class::cast);
    }

    static Stream<NodeAttribute> guardedIn(Schema type) {
        return Arrays.stream(type.attributes)
                .filter(attribute -> attribute.spec.onDelete != OnDelete.NONE)
                .map(NodeAttribute.class::cast);
    }

    static Set<Schema> typesIn(Schema declared) {
        Set<Schema> types = new LinkedHashSet<>();
        Deque<Schema> waiting = new ArrayDeque<>(List.of(declared));
        while (!waiting.isEmpty()) {
            variantsOf(waiting.remove())
                    .filter(types::add)
                    .flatMap(RecordRules::nestedIn)
                    .forEach(nested -> waiting.add(nested.target()));
        }
        return types;
    }

    /** Whether a type, its subtypes or the models nested in it have such an attribute. */
    static boolean hasAttribute(Schema declared, Predicate<Spec> test) {
        return typesIn(declared).stream()
                .flatMap(type -> Arrays.stream(type.attributes))
                .anyMatch(attribute -> test.test(attribute.spec));
    }

    /** Whether a type's records have a reference with an {@code onDelete}. The answer needs no settings. */
    static boolean hasReferences(Schema declared) {
        return typesIn(declared).stream()
                .flatMap(RecordRules::guardedIn)
                .findAny()
                .isPresent();
    }

    private static boolean declaresRules(Schema type) {
        return !type.uniques.isEmpty()
                || !type.steps.isEmpty()
                || guardedIn(type).findAny().isPresent();
    }

    private void enter(Place place) {
        if (typesIn(place.declared()).stream().noneMatch(RecordRules::declaresRules)) {
            return;
        } else if (place.around().contains(place.declared()) || ++places > MOST_PLACES) {
            knowsAllKeys &= !hasReferences(place.declared());
            return;
        }
        variantsOf(place.declared()).forEach(type -> {
            boolean isShaped = place.isShaped() || type.serializer != null;
            if (!place.isCopy()) {
                type.uniques.forEach(group -> addUnique(group, type, place, isShaped));
            }
            guardedIn(type).forEach(reference -> addReference(reference, type, place, isShaped));
            boolean isHidden = place.isShaped()
                    || place.isParsed()
                    || (isShaped && !place.path().isEmpty());
            if (isHidden && !type.steps.isEmpty()) {
                faults.add(type.name + ": its migration steps cannot find its JSON inside " + schema.name
                        + ", where a hook reads or writes it; put the steps on " + schema.name);
            }
            nestedIn(type).forEach(nested -> enter(nested, type, place, isShaped));
        });
    }

    private void enter(NodeAttribute nested, Schema type, Place place, boolean isShaped) {
        Spec spec = nested.spec;
        knowsAllKeys &= !(spec.isModelMap() && hasReferences(nested.target()));
        for (String name : OwnedJson.namesOf(nested, type, config)) {
            boolean isAlias = !name.equals(type.layout(config).name(nested));
            enter(new Place(
                    nested.target(),
                    place.pathTo(name, !spec.isModel()),
                    Stream.concat(place.around().stream(), Stream.of(place.declared()))
                            .toList(),
                    place.isCopy() || isAlias || spec.endpoint != null || nested.target().endpoint != null,
                    isShaped || spec.toJson != null,
                    place.isParsed() || type.parser != null || spec.parse != null));
        }
    }

    private void addUnique(Blueprint.UniqueGroup group, Schema type, Place place, boolean isShaped) {
        String subject = type.name + "." + group.specs().get(0).name;
        if (place.path().stream().anyMatch(Objects::isNull)) {
            faults.add(subject + ": cannot be kept unique inside a list or a map of " + schema.name + "; give "
                    + type.name + " an endpoint of its own, or check the list in validate()");
        } else if (isShaped) {
            faults.add(
                    subject + ": cannot be kept unique, since a serialize or toJson hook decides where it is stored");
        }
        List<Key> keys = group.specs().stream()
                .map(spec -> type.require(spec.name))
                .map(attribute -> QueryKey.ofAttribute(
                                place.pathTo(type.layout(config).name(attribute), false), type, attribute, config)
                        .key())
                .toList();
        UniqueKey key = new UniqueKey(keys, group.ignoresCase());
        if (!uniques.contains(key)) {
            uniques.add(key);
        }
    }

    private void addReference(NodeAttribute reference, Schema type, Place place, boolean isShaped) {
        if (isShaped) {
            faults.add(type.name + "." + reference.name
                    + ": its onDelete cannot be kept, since a serialize or toJson hook decides where it is stored");
        }
        for (String name : OwnedJson.namesOf(reference, type, config)) {
            Objects.requireNonNull(references.get(reference))
                    .add(new Key(place.pathTo(name, reference.spec.subset), Key.Type.ANY));
        }
    }
}
