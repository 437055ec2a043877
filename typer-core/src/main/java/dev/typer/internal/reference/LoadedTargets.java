package dev.typer.internal.reference;

import dev.typer.Model;
import dev.typer.Store;
import dev.typer.annotation.OnDelete;
import dev.typer.internal.attribute.Attribute;
import dev.typer.internal.attribute.NodeAttribute;
import dev.typer.internal.config.Config;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.ListNode;
import dev.typer.internal.tree.Nodes;
import dev.typer.internal.tree.Side;
import dev.typer.internal.tree.TreeNode;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The targets of the references that have no path, for one result: a page of a query, a batch of a stream, a fetched
 * collection or a single model. The first access to an attribute loads its targets for the whole result. They are then kept
 * until the next fetch.
 *
 * <p>No lock is held while loading, so threads that race may each load a target. All of them get the same model.
 */
public final class LoadedTargets {
    static final AtomicLong FETCHES = new AtomicLong();

    private final List<? extends TreeNode> result;

    /** The node whose settings name the endpoints; null for those of each holder. */
    private final @Nullable TreeNode home;

    /** The fetch that brought the result, or 0. A model that was assigned before it is loaded anew. */
    private final long fetch;

    private final Set<Place> loadedPlaces = ConcurrentHashMap.newKeySet();
    private final Map<Target, Optional<Model>> targets = new ConcurrentHashMap<>();

    /** An attribute by its name, since each subtype has its own copy of an inherited one. */
    private record Place(String name, Schema type) {
        static Place of(NodeAttribute reference) {
            return new Place(reference.name, reference.target());
        }
    }

    private record Target(Schema type, Object key) {}

    /** Finds the targets of one model's reference. Two are equal for as long as they give the same answers. */
    public record Finder(LoadedTargets targets, Model holder, NodeAttribute reference) {
        public @Nullable Model find(Object entry) {
            Object id = targets.idToLoad(entry);
            return id == null ? ((Held) entry).model() : targets.find(holder, reference, id);
        }
    }

    private LoadedTargets(List<? extends TreeNode> result, @Nullable TreeNode home, long fetch) {
        this.result = result;
        this.home = home;
        this.fetch = fetch;
    }

    /** For entries that a collection is sorting, some of which may not be in it yet, and so lack its settings. */
    public static LoadedTargets ofSorted(ListNode list, List<?> entries) {
        return new LoadedTargets(
                entries.stream()
                        .filter(TreeNode.class::isInstance)
                        .map(TreeNode.class::cast)
                        .toList(),
                list,
                0);
    }

    /** Null for a model that was assigned, and that still answers. */
    private @Nullable Object idToLoad(Object entry) {
        return entry instanceof Held held && held.fetches() >= fetch ? null : References.idOf(entry);
    }

    /** Makes new models one result. */
    public static void share(List<? extends Model> models) {
        LoadedTargets shared = new LoadedTargets(List.copyOf(models), null, 0);
        models.forEach(model -> Nodes.side(model).targets = shared);
    }

    /** Null unless the attribute is a reference with no path. */
    public static @Nullable Finder finder(Model holder, Attribute attribute) {
        return attribute.spec.refersToEndpoint() ? new Finder(of(holder), holder, (NodeAttribute) attribute) : null;
    }

    /** A model that is in no result yet joins that of its tree. Each member of a store is a result of its own. */
    private static LoadedTargets of(Model holder) {
        for (TreeNode at = holder; ; ) {
            Side side = Nodes.sideIfAny(at);
            LoadedTargets known = side == null ? null : side.targets;
            TreeNode owner = Nodes.owner(at);
            if (known != null) {
                return known;
            } else if (owner == null || owner instanceof Store) {
                Supplier<LoadedTargets> sorted = Transaction.current().sortedTargets;
                return sorted != null && at instanceof Model && owner == null ? sorted.get() : startAt(at);
            }
            at = owner;
        }
    }

    private static LoadedTargets startAt(TreeNode top) {
        Side side = Nodes.side(top);
        synchronized (side) {
            LoadedTargets known = side.targets;
            side.targets = known = known == null ? new LoadedTargets(List.of(top), null, 0) : known;
            return known;
        }
    }

    /** Has the references of a node that was just fetched load their targets again. */
    public static void forget(TreeNode fetched) {
        forEachIn(fetched, node -> {
            Side side = Nodes.sideIfAny(node);
            if (side != null) {
                side.targets = null;
            }
        });
        Nodes.side(fetched).targets = new LoadedTargets(List.of(fetched), null, FETCHES.incrementAndGet());
    }

    /** Visits a node and all that it owns. */
    private static void forEachIn(TreeNode node, Consumer<TreeNode> visitor) {
        visitor.accept(node);
        Nodes.forEachChild(node, child -> forEachIn(child, visitor));
    }

    private @Nullable Model find(Model holder, NodeAttribute reference, Object id) {
        Object key = reference.target().ids().key(id);
        if (key == null) {
            return null;
        }
        Target wanted = new Target(reference.target(), key);
        if (reference.spec.onDelete != OnDelete.NONE && !reference.spec.subset) {
            // Such a target should exist. The former look may have come from outside the transaction that made it.
            targets.remove(wanted, Optional.empty());
        }
        if (!targets.containsKey(wanted)) {
            load(holder, Place.of(reference), key);
        }
        return targets.getOrDefault(wanted, Optional.empty()).orElse(null);
    }

    private void load(Model holder, Place place, Object key) {
        Set<Object> keys = new LinkedHashSet<>(List.of(key));
        collect(holder, place, keys);
        if (!loadedPlaces.contains(place)) {
            result.forEach(node -> collect(node, place, keys));
        }
        keys.removeIf(each -> targets.containsKey(new Target(place.type(), each)));
        List<Model> models = Config.loader().load(place.type(), keys, home == null ? holder : home);
        for (Model model : models) {
            Object own = place.type().ids().key(model.id());
            if (own != null) {
                targets.putIfAbsent(new Target(place.type(), own), Optional.of(model));
            }
        }
        keys.forEach(each -> targets.putIfAbsent(new Target(place.type(), each), Optional.empty()));
        loadedPlaces.add(place);
    }

    /** Adds the keys of the ids that a node, and those that it owns, have at a place. */
    private void collect(TreeNode root, Place place, Set<Object> keys) {
        forEachIn(root, node -> {
            if (node instanceof Model model
                    && Nodes.schema(model).find(place.name()) instanceof NodeAttribute reference
                    && reference.spec.refersToEndpoint()
                    && reference.target() == place.type()) {
                References.entriesOf(reference.raw(model))
                        .flatMap(entry -> Stream.ofNullable(place.type().ids().key(idToLoad(entry))))
                        .forEach(keys::add);
            }
        });
    }
}
