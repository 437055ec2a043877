package dev.typer.internal.tree;

import dev.typer.Model;
import dev.typer.internal.collection.Membership;
import dev.typer.internal.schema.Schema;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The entries of a collection, in order, with an index by key once there are enough of them to need one. */
public final class Items {
    public static final Object[] NONE = {};

    private static final int SCAN_LIMIT = 8;

    public Membership membership = Membership.OWNED;

    /** Counts changes of entries, of their order and of their keys. */
    public int revision;

    private @Nullable Schema schema;
    private volatile @Nullable ListExtras extras;
    private Object[] array = NONE;
    private int size;
    private int searched;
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

    /** The place of an entry, by identity, or -1. An owned model remembers where it last was. */
    public int indexOf(Object entry) {
        TreeNode owned = membership.owns() && entry instanceof TreeNode node ? node : null;
        int hint = owned == null ? 0 : Math.max(0, Math.min(owned.position, size - 1));
        for (int up = hint, down = hint - 1; up < size || down >= 0; up++, down--) {
            int found = up < size && array[up] == entry ? up : down >= 0 && array[down] == entry ? down : -1;
            if (found >= 0) {
                if (owned != null) {
                    owned.position = found;
                    strayed(up - hint);
                }
                return found;
            }
        }
        return -1;
    }

    /** Like {@link #indexOf}, for many look-ups while the entries stay as they are. */
    public ToIntFunction<Object> places() {
        if (membership.owns()) {
            return this::indexOf;
        }
        IdentityHashMap<Object, Integer> places = new IdentityHashMap<>(size);
        for (int i = 0; i < size; i++) {
            places.put(array[i], i);
        }
        return entry -> places.getOrDefault(entry, -1);
    }

    /** Searching never costs much more than the renumbering that would have spared it. */
    private void strayed(int distance) {
        searched += distance;
        if (searched > size) {
            renumber();
        }
    }

    /** Tells every owned model its place, ahead of many look-ups. */
    private void renumber() {
        searched = 0;
        for (int i = 0; membership.owns() && i < size; i++) {
            ((TreeNode) array[i]).position = i;
        }
    }

    public void append(Object entry) {
        if (size == array.length) {
            array = Arrays.copyOf(array, Math.max(4, size + (size >> 1)));
        }
        array[size++] = entry;
        revision++;
        if (index != null) {
            index(index, entry);
        }
    }

    /** Puts {@code window} in place of {@code count} entries; {@code left} and {@code entered} are the difference. */
    public void replace(int from, int count, Object[] window, Object[] left, Object[] entered) {
        int newSize = size - count + window.length;
        if (newSize > array.length) {
            array = Arrays.copyOf(array, Math.max(newSize, size + (size >> 1)));
        }
        System.arraycopy(array, from + count, array, from + window.length, size - from - count);
        System.arraycopy(window, 0, array, from, window.length);
        if (newSize < size) {
            Arrays.fill(array, newSize, size, null);
        }
        size = newSize;
        revision++;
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

    /** Follows an entry whose id has changed. */
    public void rekey(Object entry, @Nullable Object formerKey) {
        revision++;
        if (index != null) {
            index.remove(formerKey, entry);
            index(index, entry);
        }
    }

    /** Forgets the index, because the id of an entry that lives elsewhere has changed. */
    public void dropIndex() {
        revision++;
        index = null;
    }

    private void index(Map<Object, Object> byKey, Object entry) {
        Object key = keyOf(entry);
        if (key != null) {
            byKey.put(key, entry);
        }
    }
}
