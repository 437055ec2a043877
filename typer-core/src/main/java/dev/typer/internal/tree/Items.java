package dev.typer.internal.tree;

import dev.typer.Model;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.schema.Schema;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The entries of a collection, in order, with an index by key once there are enough of them to need one. */
public final class Items {
    public static final Object[] NONE = {};

    /** A collection of up to this many entries is checked and sorted whole, which is cheaper than keeping track. */
    public static final int SMALL = 32;

    private static final int SCAN_LIMIT = 8;

    public Membership membership = Membership.OWNED;

    /** Counts changes of entries, of their order and of their keys. */
    public int revision;

    private @Nullable Schema schema;
    private volatile @Nullable ListExtras extras;
    private Object[] array = NONE;
    private int size;
    private int searched;

    /** Whether a snapshot shares the array, so that the next edit must copy it. */
    private boolean shared;
    /** Readers, who share the lock, may each build it. */
    private volatile @Nullable Map<Object, Object> index;

    public void declare(Schema itemSchema) {
        schema = itemSchema;
    }

    public Schema schema() {
        return Objects.requireNonNull(schema, "the collection has no model type yet");
    }

    public ListExtras extras() {
        ListExtras known = extras;
        return known == null ? makeExtras() : known;
    }

    private synchronized ListExtras makeExtras() {
        ListExtras known = extras;
        if (known == null) {
            known = new ListExtras();
            extras = known;
        }
        return known;
    }

    public @Nullable ListExtras extrasIfAny() {
        return extras;
    }

    public @Nullable Comparator<Model> comparator() {
        return extras == null ? null : extras.comparator;
    }

    public int size() {
        return size;
    }

    public Object get(int at) {
        return array[at];
    }

    public Object[] toArray() {
        return slice(0, size);
    }

    /** The entries as they are now, in constant time. The caller must not change the list. */
    public List<Object> snapshot() {
        shared = true;
        return Arrays.asList(array).subList(0, size);
    }

    public Object[] slice(int from, int to) {
        return from == to ? NONE : Arrays.copyOfRange(array, from, to);
    }

    public @Nullable Object keyOf(Object entry) {
        return membership.keyOf(schema(), entry);
    }

    /** The entry with that key, or null. */
    public @Nullable Object find(Object key) {
        if (size <= SCAN_LIMIT && index == null) {
            for (int i = 0; i < size; i++) {
                if (key.equals(keyOf(array[i]))) {
                    return array[i];
                }
            }
            return null;
        }
        Map<Object, Object> byKey = index;
        if (byKey == null) {
            byKey = new HashMap<>(size * 2);
            for (int i = 0; i < size; i++) {
                index(byKey, array[i]);
            }
            index = byKey;
        }
        return byKey.get(key);
    }

    /** The place of an entry, by identity, or -1. The search starts where the entry last was. */
    public int indexOf(Object entry) {
        int hint = Math.max(0, Math.min(lastPlace(entry), size - 1));
        for (int up = hint, down = hint - 1; up < size || down >= 0; up++, down--) {
            int found = up < size && array[up] == entry ? up : down >= 0 && array[down] == entry ? down : -1;
            if (found >= 0 && found != hint) {
                if (membership.owns()) {
                    ((TreeNode) entry).position = found;
                }
                strayed(up - hint);
            }
            if (found >= 0) {
                return found;
            }
        }
        return -1;
    }

    private int lastPlace(Object entry) {
        if (membership.owns()) {
            return entry instanceof TreeNode node ? node.position : 0;
        }
        Map<Object, Integer> places = places();
        return places == null ? 0 : places.getOrDefault(entry, 0);
    }

    private @Nullable Map<Object, Integer> places() {
        ListExtras known = extras;
        return known == null ? null : known.places;
    }

    private void notePlace(int at) {
        Map<Object, Integer> places = places();
        if (places != null) {
            places.put(array[at], at);
        } else if (membership.owns()) {
            ((TreeNode) array[at]).position = at;
        }
    }

    /** Searching never costs much more than the renumbering that would have spared it. */
    private void strayed(int distance) {
        searched += distance;
        if (searched > size) {
            renumber();
        }
    }

    /** Notes every entry's place, ahead of many look-ups. */
    private void renumber() {
        searched = 0;
        if (membership.owns()) {
            for (int i = 0; i < size; i++) {
                ((TreeNode) array[i]).position = i;
            }
        } else if (size > SMALL) {
            IdentityHashMap<Object, Integer> places = new IdentityHashMap<>(size);
            for (int i = 0; i < size; i++) {
                places.put(array[i], i);
            }
            extras().places = places;
        }
    }

    public void append(Object entry) {
        if (size == array.length) {
            array = Arrays.copyOf(array, Math.max(4, size + (size >> 1)));
        }
        array[size++] = entry;
        revision++;
        ListExtras known = extras;
        if (known != null) {
            keepTrack(known, NONE, new Object[] {entry});
        }
        if (index != null) {
            index(index, entry);
        }
    }

    /** Puts {@code window} in place of {@code count} entries; {@code left} and {@code entered} are the difference. */
    public void replace(int from, int count, Object[] window, Object[] left, Object[] entered) {
        int newSize = size - count + window.length;
        if (newSize > array.length) {
            array = Arrays.copyOf(array, Math.max(newSize, size + (size >> 1)));
            shared = false;
        } else if (from < size) {
            unshare();
        }
        if (count != window.length) {
            System.arraycopy(array, from + count, array, from + window.length, size - from - count);
        }
        System.arraycopy(window, 0, array, from, window.length);
        if (newSize < size) {
            Arrays.fill(array, newSize, size, null);
        }
        size = newSize;
        revision++;
        for (int i = 0; window.length <= SMALL && i < window.length; i++) {
            notePlace(from + i);
        }
        reindex(left, entered);
        ListExtras known = extras;
        if (known != null) {
            keepTrack(known, left, entered);
        }
    }

    private void reindex(Object[] left, Object[] entered) {
        Map<Object, Object> byKey = index;
        if (byKey != null && left.length > size) {
            // Indexing the survivors again, if anyone asks, is less work than taking the others out.
            index = null;
        } else if (byKey != null) {
            for (Object entry : left) {
                byKey.remove(keyOf(entry));
            }
            for (Object entry : entered) {
                index(byKey, entry);
            }
        }
    }

    private void keepTrack(ListExtras known, Object[] left, Object[] entered) {
        for (Object entry : left) {
            known.left(entry);
            known.keyChanged(known.logsKeys() ? keyOf(entry) : null, size);
        }
        for (Object entry : entered) {
            known.entered(entry, size);
            known.keyChanged(known.logsKeys() ? keyOf(entry) : null, size);
        }
    }

    private void unshare() {
        if (shared) {
            array = array.clone();
            shared = false;
        }
    }

    public void swap(int first, int second) {
        unshare();
        Object entry = array[first];
        array[first] = array[second];
        array[second] = entry;
        revision++;
        notePlace(first);
        notePlace(second);
    }

    /** Moves one entry; those in between shift by one. */
    public void move(int from, int to) {
        unshare();
        Object entry = array[from];
        if (from < to) {
            System.arraycopy(array, from + 1, array, from, to - from);
        } else {
            System.arraycopy(array, to, array, to + 1, from - to);
        }
        array[to] = entry;
        revision++;
        notePlace(to);
    }

    /** Notes that entries have changed order. */
    public void reordered() {
        ListExtras known = extras;
        if (known != null) {
            known.unsorted = null;
        }
    }

    /** Notes a change inside a model that the collection owns. */
    public void itemChanged(TreeNode model, boolean wasValid) {
        ListExtras known = extras;
        if (known != null) {
            known.itemChanged(model, wasValid, size);
        }
    }

    /** Follows an entry whose id has changed. */
    public void rekey(Object entry, @Nullable Object formerKey) {
        revision++;
        ListExtras known = extras;
        if (known != null) {
            known.keyChanged(formerKey, size);
            known.keyChanged(keyOf(entry), size);
        }
        if (index != null) {
            index.remove(formerKey, entry);
            index(index, entry);
        }
    }

    /** Forgets the index, because the id of an entry that lives elsewhere has changed. */
    public void dropIndex() {
        revision++;
        index = null;
        ListExtras known = extras;
        if (known != null) {
            known.keysChanged();
        }
    }

    private void index(Map<Object, Object> byKey, Object entry) {
        Object key = keyOf(entry);
        if (key != null) {
            byKey.put(key, entry);
        }
    }
}
