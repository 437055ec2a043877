package dev.typer.internal.record;

import dev.typer.Settings;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.config.Fronts;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.schema.Verifier;
import dev.typer.schema.ModelType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The types whose references a delete has to honour: those with an {@code onDelete} that one {@code Settings} has met. */
public final class KnownTypes {
    private final Map<List<Object>, RecordHome> homes = Collections.synchronizedMap(new LinkedHashMap<>());
    private final Set<Schema> searched = ConcurrentHashMap.newKeySet();
    private volatile @Nullable Runnable search;

    /** The references of one type that point at the records of one endpoint. */
    record Referrer(RecordHome home, Set<NodeAttribute> references) {}

    public static KnownTypes of(Config config) {
        return (KnownTypes) Objects.requireNonNull(
                config.knownTypes.updateAndGet(known -> known == null ? new KnownTypes() : known));
    }

    /**
     * The types that refer to an endpoint's records; null if none does. Settings that know of none, such as those of a repository
     * that was given the endpoint itself, go by the settings that last declared a reference to it.
     */
    static @Nullable KnownTypes referringTo(ConstraintKeeper targets, Config config) {
        KnownTypes own = of(config);
        return own.referrersOf(targets).isEmpty() ? targets.referrers().get() : own;
    }

    /** Has the first delete ask a framework for all of its application's types. */
    public static void searchLater(Settings settings, Supplier<Collection<ModelType<?>>> types) {
        Config config = Fronts.inner(settings);
        KnownTypes known = of(config);
        known.search = () -> types.get().forEach(type -> known.addReachable(Fronts.inner(type), config));
    }

    void add(RecordHome home) {
        if (!home.rules().references.isEmpty()) {
            homes.putIfAbsent(List.of(home.schema(), home.declared()), home);
        }
    }

    /** Adds a type and all that it holds or refers to, at the endpoints that they declare. */
    public void addReachable(Schema root, Config config) {
        if (!searched.contains(root)) {
            for (Schema type : Verifier.reachableFrom(root)) {
                declaredBy(type, config).stream()
                        .filter(home -> RecordRules.hasReferences(home.schema()))
                        .forEach(this::add);
            }
            searched.add(root);
        }
    }

    /** The endpoints that a type declares for itself and for its attributes. */
    public static List<RecordHome> declaredBy(Schema type, Config config) {
        List<RecordHome> declared = new ArrayList<>();
        if (type.endpoint != null) {
            declared.add(new RecordHome(type, type.endpoint, config));
        }
        for (Attribute owner : type.owners) {
            if (owner.spec.endpoint != null) {
                declared.add(new RecordHome(((NodeAttribute) owner).target(), owner.spec.endpoint, config));
            }
        }
        return declared;
    }

    void surveyAll() {
        all().stream().filter(KnownTypes::exists).forEach(MigrationSurvey::once);
    }

    private List<RecordHome> all() {
        return List.of(homes.values().toArray(new RecordHome[0]));
    }

    private static boolean exists(RecordHome home) {
        return home.declared().exists(home.config()) && home.hasRecords();
    }

    List<Referrer> referrersOf(ConstraintKeeper targets) {
        Runnable pending = search;
        if (pending != null) {
            // Threads that race each search, so that none goes on with half of the types.
            pending.run();
            search = null;
        }
        List<Referrer> referrers = new ArrayList<>();
        for (RecordHome home : all()) {
            Set<NodeAttribute> references = home.rules().references.keySet().stream()
                    .filter(reference -> isKeptBy(home.homeOf(reference.target()), targets))
                    .collect(Collectors.toCollection(LinkedHashSet::new));
            if (!references.isEmpty() && exists(home)) {
                referrers.add(new Referrer(home, references));
            }
        }
        return referrers;
    }

    private static boolean isKeptBy(RecordHome home, ConstraintKeeper keeper) {
        ConstraintKeeper own = home.declared().exists(home.config()) ? ConstraintKeeper.behind(home.plain()) : null;
        return own != null && own.identity().equals(keeper.identity());
    }
}
