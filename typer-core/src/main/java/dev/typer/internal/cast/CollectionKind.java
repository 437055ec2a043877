package dev.typer.internal.cast;

import dev.typer.internal.tree.Values;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Makes the instances of one of the JDK's collection types: unmodifiable ones, where the type allows it. */
final class CollectionKind {
    private static final List<Class<?>> WITH_NULLS = List.of(List.class, HashSet.class, CopyOnWriteArraySet.class);

    static final CollectionKind LIST =
            new CollectionKind(List.class, ArrayList.class, items -> Collections.unmodifiableList((List<?>) items));
    static final CollectionKind SET =
            new CollectionKind(Set.class, LinkedHashSet.class, items -> Collections.unmodifiableSet((Set<?>) items));

    /** Gathers the items of an array of primitives. */
    static final CollectionKind LIST_WITHOUT_NULL =
            new CollectionKind(List.class, ArrayList.class, items -> items, false);

    /** The first of these that fits stands in for an abstract type. */
    private static final List<Class<?>> IMPLEMENTATIONS = List.of(
            ArrayList.class,
            LinkedList.class,
            HashSet.class,
            LinkedBlockingQueue.class,
            LinkedBlockingDeque.class,
            LinkedTransferQueue.class);

    final boolean holdsNull;

    private final Class<?> declared;

    /** The class to make; for an {@code EnumSet}, the enum. */
    private final Class<?> implementation;

    /** Makes an instance unmodifiable; null for a type that has no such form. */
    private final @Nullable Function<Collection<?>, Object> guard;

    private CollectionKind(
            Class<?> declared, Class<?> implementation, @Nullable Function<Collection<?>, Object> guard) {
        this(
                declared,
                implementation,
                guard,
                WITH_NULLS.stream().anyMatch(type -> type.isAssignableFrom(implementation)));
    }

    private CollectionKind(
            Class<?> declared,
            Class<?> implementation,
            @Nullable Function<Collection<?>, Object> guard,
            boolean holdsNull) {
        this.declared = declared;
        this.implementation = implementation;
        this.guard = guard;
        this.holdsNull = holdsNull;
    }

    /** Null for a type that is not one of the JDK's collections. */
    static @Nullable CollectionKind of(JavaType type) {
        Class<?> raw = type.getRawClass();
        if (!JdkTypes.isUtility(raw) && raw != Iterable.class) {
            return null;
        } else if (raw.isAssignableFrom(List.class)) {
            return LIST;
        } else if (raw == Set.class) {
            return SET;
        } else if (raw == JdkTypes.SEQUENCED_SET) {
            return new CollectionKind(raw, LinkedHashSet.class, set -> JdkTypes.unmodifiable(raw, set));
        } else if (raw == SortedSet.class || raw == NavigableSet.class) {
            return new CollectionKind(
                    raw, TreeSet.class, set -> Collections.unmodifiableNavigableSet((NavigableSet<?>) set));
        } else if (raw == Queue.class || raw == Deque.class) {
            return new CollectionKind(raw, ArrayList.class, items -> new UnmodifiableDeque<>((List<?>) items));
        } else if (!Collection.class.isAssignableFrom(raw)) {
            return null;
        } else if (raw == EnumSet.class) {
            return new CollectionKind(raw, type.getContentType().getRawClass(), null);
        }
        Class<?> made = raw == ArrayBlockingQueue.class ? raw : JdkTypes.implementation(raw, IMPLEMENTATIONS);
        return made == null ? null : new CollectionKind(raw, made, null);
    }

    boolean isModifiable() {
        return guard == null;
    }

    /** Where to gather the items for {@link #build}. */
    Collection<@Nullable Object> collector() {
        return guard != null && implementation == LinkedHashSet.class ? new LinkedHashSet<>() : new ArrayList<>();
    }

    /** Null for an {@code EnumSet} that does not name its enum. */
    @Nullable
    Object empty() {
        if (this == LIST || this == SET) {
            return this == LIST ? Collections.emptyList() : Collections.emptySet();
        }
        return implementation == Enum.class ? null : build(collector(), null);
    }

    /** @param original the collection that is being copied, whose order and capacity carry over */
    Object build(Collection<@Nullable Object> items, @Nullable Object original) {
        if (guard != null && items.getClass() == implementation) {
            return guard.apply(items);
        }
        Collection<@Nullable Object> made = Values.unchecked(blank(items.size(), original));
        made.addAll(items);
        return guard == null ? made : guard.apply(made);
    }

    private Object blank(int size, @Nullable Object original) {
        if (guard == null && original instanceof EnumSet<?> constants) {
            EnumSet<?> copy = constants.clone();
            copy.clear();
            return copy;
        } else if (declared == EnumSet.class) {
            return noneOf(implementation);
        }
        Class<?> made = guard == null ? JdkTypes.classToCopyAs(original, implementation) : implementation;
        if (original instanceof SortedSet<?> sorted && SortedSet.class.isAssignableFrom(made)) {
            return made == TreeSet.class
                    ? new TreeSet<>(sorted.comparator())
                    : new ConcurrentSkipListSet<>(sorted.comparator());
        } else if (original instanceof PriorityQueue<?> queue) {
            return new PriorityQueue<>(queue.comparator());
        } else if (original instanceof PriorityBlockingQueue<?> queue) {
            return new PriorityBlockingQueue<>(size + 1, queue.comparator());
        }
        int room = original instanceof BlockingQueue<?> queue ? queue.remainingCapacity() : -1;
        int capacity = (int) Math.max(1, Math.min(Integer.MAX_VALUE, (long) size + Math.max(room, 0)));
        if (made == ArrayBlockingQueue.class || original instanceof ArrayBlockingQueue<?>) {
            return new ArrayBlockingQueue<>(capacity);
        } else if (room >= 0 && made == LinkedBlockingQueue.class) {
            return new LinkedBlockingQueue<>(capacity);
        }
        return room >= 0 && made == LinkedBlockingDeque.class
                ? new LinkedBlockingDeque<>(capacity)
                : JdkTypes.instantiate(made);
    }

    private static <E extends Enum<E>> EnumSet<E> noneOf(Class<?> type) {
        return EnumSet.noneOf(Values.<Class<E>>unchecked(type));
    }
}
