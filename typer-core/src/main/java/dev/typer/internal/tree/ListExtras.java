package dev.typer.internal.tree;

import dev.typer.Model;
import dev.typer.ModelCollection;
import dev.typer.internal.collection.Resolution;
import dev.typer.internal.event.ItemEvents;
import dev.typer.internal.reference.LoadedTargets;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What few collections need. Only a writer edits the caches here. Readers, who share the lock, may put a whole new one in
 * place.
 */
public final class ListExtras {
    public @Nullable Comparator<Model> comparator;

    /** The entries that may be out of order; the others are sorted. Null if nothing is known. */
    public @Nullable Set<Object> unsorted;

    /** The state of the models that live elsewhere, when {@link #unsorted} was last emptied. */
    public @Nullable Object sortedAt;

    /** The models that are not known to be valid; the others are. Null if nothing is known. */
    public volatile @Nullable Set<Object> unchecked;

    /** Counts changes inside the models that the collection owns. */
    public int itemChanges;

    /** The master of a subset that no attribute declares. */
    public @Nullable ModelCollection<?> master;

    /** Stands in for {@link #master} in the copy of a subset that has no path. */
    public LoadedTargets.@Nullable Finder finder;

    /** How many of a subset's entries are models that have no id yet, and so are not in its JSON. */
    public int unnamed;

    /** Which of a subset's entries have a target. */
    public final AtomicReference<@Nullable Resolution> resolution = new AtomicReference<>();

    /** Subscriptions kept on every item. */
    public final Set<ItemEvents> itemEvents = new LinkedHashSet<>(0);

    /** Where entries last were, for a collection that cannot note that on its models. */
    volatile @Nullable IdentityHashMap<Object, Integer> places;

    private @Nullable KeyLog keyLog;

    /** Starts logging keys, if it has not yet. */
    public synchronized KeyLog keyLog() {
        if (keyLog == null) {
            keyLog = new KeyLog();
        }
        return keyLog;
    }

    void keyChanged(@Nullable Object key, int size) {
        if (keyLog != null) {
            keyLog.add(key, size);
        }
    }

    void keysChanged() {
        if (keyLog != null) {
            keyLog.forget();
        }
    }

    boolean logsKeys() {
        return keyLog != null;
    }

    void itemChanged(Object model, boolean wasValid, int size) {
        itemChanges++;
        unsorted = with(unsorted, model, size);
        if (wasValid) {
            unchecked = with(unchecked, model, size);
        }
    }

    void entered(Object entry, int size) {
        unsorted = with(unsorted, entry, size);
        if (unchecked != null) {
            unchecked = with(unchecked, entry, size);
        }
    }

    void left(Object entry) {
        if (unsorted != null) {
            unsorted.remove(entry);
        }
        if (unchecked != null) {
            unchecked.remove(entry);
        }
        if (places != null) {
            places.remove(entry);
        }
    }

    /** Once many entries are in doubt, looking at them all costs no more than keeping track. */
    private static @Nullable Set<Object> with(@Nullable Set<Object> doubtful, Object entry, int size) {
        if (doubtful == null || doubtful.size() > size / 8) {
            return null;
        }
        doubtful.add(entry);
        return doubtful;
    }
}
