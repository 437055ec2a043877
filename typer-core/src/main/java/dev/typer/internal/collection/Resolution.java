package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.reference.LoadedTargets;
import dev.typer.internal.reference.PendingTargets;
import dev.typer.internal.reference.References;
import dev.typer.internal.tree.Items;
import dev.typer.internal.tree.Nodes;
import java.lang.ref.WeakReference;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Which of a subset's entries have a target, at one state of the subset and its masters. A newer state is worked out
 * from an older one and the keys that have changed since. The caller holds the locks of the whole chain.
 */
public final class Resolution {
    private static final AtomicLong VERSIONS = new AtomicLong();

    /** The subset, its master, and that one's master if it is a subset too. */
    private final List<Level> chain;

    /** What finds the targets, if the chain ends at a subset that has no path. */
    private final LoadedTargets.@Nullable Finder finder;

    /** The keys of the entries that have no target. A newer resolution takes the set over. */
    private final Set<Object> missing;

    /** Changes when an entry that stays in the subset may have got another target. */
    final long version;

    @SuppressWarnings("VolatileArrayField")
    private volatile int @Nullable [] missingPlaces;

    private volatile @Nullable List<Object> models;

    private record Level(WeakReference<Items> items, int revision, long logged) {
        static Level of(ModelCollection<?> list) {
            Items items = Nodes.items(list);
            return new Level(
                    new WeakReference<>(items),
                    items.revision,
                    items.extras().keyLog().end());
        }
    }

    private Resolution(List<ModelCollection<?>> lists, Set<Object> missing, long version) {
        this.chain = lists.stream().map(Level::of).toList();
        this.finder = SubsetMembership.finder(lists.get(lists.size() - 1));
        this.missing = missing;
        this.version = version;
    }

    static Resolution of(List<ModelCollection<?>> lists) {
        if (PendingTargets.exist()) {
            // What this thread sees must not be left for others.
            return anew(lists);
        }
        AtomicReference<@Nullable Resolution> cache = Nodes.items(lists.get(0)).extras().resolution;
        Resolution known = cache.get();
        boolean related = known != null && known.isOf(lists);
        if (known != null && related && known.isCurrent(lists)) {
            return known;
        }
        // Readers share the locks, so the one that updates the old set must first have it to itself.
        Resolution fresh = known != null && related && cache.compareAndSet(known, null) ? known.updated(lists) : null;
        fresh = fresh == null ? anew(lists) : fresh;
        cache.set(fresh);
        return fresh;
    }

    private boolean isOf(List<ModelCollection<?>> lists) {
        boolean same = lists.size() == chain.size()
                && Objects.equals(finder, SubsetMembership.finder(lists.get(lists.size() - 1)));
        for (int i = 0; same && i < chain.size(); i++) {
            same = chain.get(i).items.refersTo(Nodes.items(lists.get(i)));
        }
        return same;
    }

    private boolean isCurrent(List<ModelCollection<?>> lists) {
        boolean same = true;
        for (int i = 0; same && i < chain.size(); i++) {
            same = chain.get(i).revision == Nodes.items(lists.get(i)).revision;
        }
        return same;
    }

    private static Resolution anew(List<ModelCollection<?>> lists) {
        Items items = Nodes.items(lists.get(0));
        Set<Object> missing = new HashSet<>();
        for (int i = 0; i < items.size(); i++) {
            if (target(lists, items.get(i)) == null) {
                missing.add(items.keyOf(items.get(i)));
            }
        }
        return new Resolution(lists, missing, VERSIONS.incrementAndGet());
    }

    /** Null if the changes are not known, or are too many to be worth following. */
    private @Nullable Resolution updated(List<ModelCollection<?>> lists) {
        Items items = Nodes.items(lists.get(0));
        boolean retargeted = false;
        for (int level = 0; level < chain.size(); level++) {
            Items changed = Nodes.items(lists.get(level));
            List<Object> keys = changed.extras().keyLog().since(chain.get(level).logged);
            boolean sameKeys = changed.schema().id.type == items.schema().id.type;
            if (keys == null || keys.size() > items.size() || !(sameKeys || keys.isEmpty())) {
                return null;
            }
            for (Object key : keys) {
                Object entry = items.find(key);
                retargeted |= level > 0 && entry != null;
                if (entry != null && target(lists, entry) == null) {
                    missing.add(key);
                } else {
                    missing.remove(key);
                }
            }
        }
        return new Resolution(lists, missing, retargeted ? VERSIONS.incrementAndGet() : version);
    }

    private static @Nullable Model target(List<ModelCollection<?>> lists, Object entry) {
        return lists.size() > 1
                ? References.resolveLocked(entry, lists.get(1))
                : Nodes.items(lists.get(0)).membership.modelOf(lists.get(0), entry);
    }

    int size(Items items) {
        return items.size() - missing.size();
    }

    Model model(List<ModelCollection<?>> lists, int index) {
        Items items = Nodes.items(lists.get(0));
        List<Object> known = models;
        Objects.checkIndex(index, size(items));
        return known == null
                ? Objects.requireNonNull(target(lists, items.get(entryIndex(items, index))))
                : (Model) known.get(index);
    }

    List<Object> models(List<ModelCollection<?>> lists) {
        List<Object> known = models;
        if (known == null) {
            known = Arrays.stream(Nodes.items(lists.get(0)).toArray())
                    .<Object>map(entry -> target(lists, entry))
                    .filter(Objects::nonNull)
                    .toList();
            models = known;
        }
        return known;
    }

    /** The place among the entries of the model at that index, or of the end. */
    int entryIndex(Items items, int index) {
        if (index >= size(items)) {
            return items.size();
        }
        int[] places = missingPlaces(items);
        int low = 0;
        int high = places.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            // That many models stand before this gap.
            if (places[middle] - middle <= index) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return index + low;
    }

    /** The index among the models of the entry at that place, or -1 if it has no target. */
    int modelIndex(Items items, int place) {
        int gap = Arrays.binarySearch(missingPlaces(items), place);
        return gap >= 0 ? -1 : place + gap + 1;
    }

    private int[] missingPlaces(Items items) {
        int[] known = missingPlaces;
        if (known == null) {
            known = missing.stream()
                    .mapToInt(key -> items.indexOf(Objects.requireNonNull(items.find(key))))
                    .sorted()
                    .toArray();
            missingPlaces = known;
        }
        return known;
    }
}
