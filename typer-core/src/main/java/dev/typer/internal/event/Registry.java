package dev.typer.internal.event;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Values in the order they were added. Adding and removing take constant time, and a walk takes no lock and allocates
 * nothing. Thread-safe.
 */
public class Registry<T> {
    private volatile @Nullable Entry<T> first;
    private volatile long added;
    private @Nullable Entry<T> last;

    /** A value's place. A removed entry keeps its link forwards, for a walk that stands on it. */
    public static final class Entry<T> {
        public final T value;
        private final long number;
        private volatile @Nullable Entry<T> next;
        private @Nullable Entry<T> previous;
        private boolean removed;

        private Entry(T value, long number) {
            this.value = value;
            this.number = number;
        }

        /** The next entry among those that were added before {@code end}, or null. It may just have been removed. */
        public @Nullable Entry<T> next(long end) {
            Entry<T> following = next;
            return following != null && following.number < end ? following : null;
        }
    }

    /** Where a walk that starts now must end, so that it leaves out what is added meanwhile. */
    public final long end() {
        return added;
    }

    public final @Nullable Entry<T> first() {
        return first;
    }

    public final synchronized Entry<T> register(T value) {
        Entry<T> entry = new Entry<>(value, added);
        added = entry.number + 1;
        entry.previous = last;
        if (last == null) {
            first = entry;
        } else {
            last.next = entry;
        }
        last = entry;
        return entry;
    }

    /** Returns false if the entry has been removed before. */
    public final synchronized boolean remove(Entry<T> entry) {
        if (entry.removed) {
            return false;
        }
        entry.removed = true;
        Entry<T> previous = entry.previous;
        Entry<T> next = entry.next;
        entry.previous = null;
        if (previous == null) {
            first = next;
        } else {
            previous.next = next;
        }
        if (next == null) {
            last = previous;
        } else {
            next.previous = previous;
        }
        return true;
    }

    public final void forEach(Consumer<T> action) {
        Entry<T> entry = first;
        for (long end = added; entry != null; entry = entry.next(end)) {
            action.accept(entry.value);
        }
    }

    /** Removes every value, and returns them. */
    public final synchronized List<T> removeAll() {
        List<T> values = new ArrayList<>();
        for (Entry<T> entry = first; entry != null; entry = first) {
            values.add(entry.value);
            remove(entry);
        }
        return values;
    }
}
