package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.internal.transaction.Transaction;
import dev.typer.internal.tree.MapEntry;
import dev.typer.internal.tree.Nodes;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The keys, models or entries of a map of models. An iterator goes over those that were there when it began. */
class MapView<T> extends AbstractCollection<T> {
    private final OwnedMap map;
    private final Function<MapEntry, T> part;
    private final Predicate<@Nullable Object> isMember;

    MapView(OwnedMap map, Function<MapEntry, T> part, Predicate<@Nullable Object> isMember) {
        this.map = map;
        this.part = part;
        this.isMember = isMember;
    }

    /** The keys or the entries. */
    static final class OfDistinct<T> extends MapView<T> implements Set<T> {
        OfDistinct(OwnedMap map, Function<MapEntry, T> part, Predicate<@Nullable Object> isMember) {
            super(map, part, isMember);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Set<?> set && set.size() == size() && containsAll(set);
        }

        @Override
        public int hashCode() {
            return stream().mapToInt(Object::hashCode).sum();
        }
    }

    private List<MapEntry> snapshot() {
        return Transaction.read(map, () -> List.copyOf(map.entries()));
    }

    @Override
    public int size() {
        return map.size();
    }

    @Override
    public boolean contains(@Nullable Object candidate) {
        return isMember.test(candidate);
    }

    @Override
    public Spliterator<T> spliterator() {
        return snapshot().stream().map(part).spliterator();
    }

    @Override
    public Iterator<T> iterator() {
        Iterator<MapEntry> entries = snapshot().iterator();
        return new Iterator<>() {
            private @Nullable MapEntry last;

            @Override
            public boolean hasNext() {
                return entries.hasNext();
            }

            @Override
            public T next() {
                last = entries.next();
                return part.apply(last);
            }

            @Override
            public void remove() {
                if (last == null) {
                    throw new IllegalStateException("Call next() first");
                }
                map.remove(last.key());
                last = null;
            }
        };
    }

    @Override
    public boolean remove(@Nullable Object candidate) {
        return map.atomically(() -> {
            if (!contains(candidate)) {
                return false;
            }
            Object key = candidate instanceof Map.Entry<?, ?> entry ? entry.getKey() : candidate;
            return map.remove(
                            key instanceof Model model
                                    ? map.entryOf(Nodes.model(model)).key()
                                    : key)
                    != null;
        });
    }

    @Override
    public boolean removeIf(Predicate<? super T> test) {
        return map.atomically(() -> super.removeIf(test));
    }

    @Override
    public boolean removeAll(Collection<?> others) {
        return removeIf(others::contains);
    }

    @Override
    public boolean retainAll(Collection<?> others) {
        return removeIf(Predicate.not(others::contains));
    }

    @Override
    public void clear() {
        map.clear();
    }
}
