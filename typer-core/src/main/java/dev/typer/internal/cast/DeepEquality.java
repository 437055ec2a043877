package dev.typer.internal.cast;

import dev.typer.EventSource;
import dev.typer.internal.text.Trees;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Decides whether assigning one value in place of another is a change. {@code equals} alone cannot: arrays and many
 * classes lack it, and an entity's may look only at the id.
 */
public final class DeepEquality {
    /** Objects that nest deeper count as different, which costs at worst an event. */
    private static final int DEEPEST = Trees.DEEPEST.maxNesting();

    private static final Set<Class<?>> EQUAL_BY_TEXT =
            Set.of(StringBuilder.class, StringBuffer.class, AtomicBoolean.class, AtomicInteger.class, AtomicLong.class);

    /** The fields that hold a class's state; absent if one of them cannot be read. */
    private static final ClassValue<Optional<List<Field>>> FIELDS = new ClassValue<>() {
        @Override
        protected Optional<List<Field>> computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>();
            for (Class<?> at = type; at != null; at = at.getSuperclass()) {
                Arrays.stream(at.getDeclaredFields())
                        .filter(field -> (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0)
                        .forEach(fields::add);
            }
            return fields.stream().allMatch(Field::trySetAccessible) ? Optional.of(fields) : Optional.empty();
        }
    };

    /** Each object whose fields have been looked at, with its latest partner. Meeting the pair again ends a cycle. */
    private @Nullable IdentityHashMap<Object, Object> partners;

    private int depth;

    private DeepEquality() {}

    public static boolean holds(@Nullable Object a, @Nullable Object b) {
        return a == b || new DeepEquality().same(a, b);
    }

    static @Nullable Object valueOf(Field field, Object holder) {
        try {
            return field.get(holder);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException("Could not read " + field, e);
        }
    }

    private boolean same(@Nullable Object a, @Nullable Object b) {
        if (a == b || a == null || b == null) {
            return a == b;
        } else if (a instanceof String || a instanceof Enum<?> || a instanceof JsonNode) {
            return a.equals(b);
        } else if (a instanceof EventSource || b instanceof EventSource) {
            // Its listeners are part of it.
            return a.equals(b);
        } else if (depth > DEEPEST) {
            return false;
        }
        depth++;
        boolean same = sameContent(a, b);
        depth--;
        return same;
    }

    private boolean sameContent(Object a, Object b) {
        Class<?> type = a.getClass();
        if (a instanceof Collection<?> first && b instanceof Collection<?> second) {
            return first.size() == second.size()
                    && (first instanceof Set<?>) == (second instanceof Set<?>)
                    && sameItems(first, second);
        } else if (a instanceof Map<?, ?> first && b instanceof Map<?, ?> second) {
            return first.size() == second.size() && sameEntries(first, second);
        } else if (a instanceof Map.Entry<?, ?> first
                && b instanceof Map.Entry<?, ?> second
                && JdkTypes.isOfJdk(type)) {
            return same(first.getKey(), second.getKey()) && same(first.getValue(), second.getValue());
        } else if (a instanceof Object[] first && b instanceof Object[] second) {
            return first.length == second.length && inOrder(Arrays.asList(first), Arrays.asList(second));
        } else if (type != b.getClass()) {
            return false;
        } else if (HolderCast.isHolder(type)) {
            return same(HolderCast.contentOf(a), HolderCast.contentOf(b));
        } else if (StandInCast.needsOne(type)) {
            return same(StandInCast.standInFor(a), StandInCast.standInFor(b));
        } else if (EQUAL_BY_TEXT.contains(type)) {
            return a.toString().equals(b.toString());
        }
        return (JdkTypes.isOfJdk(type) || type.isSynthetic()) ? Objects.deepEquals(a, b) : sameFields(a, b);
    }

    /** A set's order shows in its JSON. Only a {@code HashSet} promises none. */
    private boolean sameItems(Collection<?> a, Collection<?> b) {
        if (inOrder(a, b)) {
            return true;
        } else if (a.getClass() != HashSet.class || b.getClass() != HashSet.class) {
            return false;
        }
        Map<@Nullable Object, @Nullable Object> members = new HashMap<>();
        b.forEach(member -> members.put(member, member));
        return a.stream().allMatch(member -> members.containsKey(member) && same(member, members.get(member)));
    }

    private boolean inOrder(Collection<?> a, Collection<?> b) {
        Iterator<?> others = b.iterator();
        for (Object item : a) {
            if (!others.hasNext() || !same(item, others.next())) {
                return false;
            }
        }
        return true;
    }

    /** Keys pair up by position where they can, since a key may lack {@code equals} too. */
    private boolean sameEntries(Map<?, ?> a, Map<?, ?> b) {
        if (inOrder(a.keySet(), b.keySet())) {
            return inOrder(a.values(), b.values());
        } else if (isOrdered(a) && isOrdered(b)) {
            return false;
        }
        Map<@Nullable Object, Map.Entry<?, ?>> others = new HashMap<>();
        b.entrySet().forEach(entry -> others.put(entry.getKey(), new AbstractMap.SimpleEntry<>(entry)));
        for (Map.Entry<?, ?> entry : a.entrySet()) {
            Map.Entry<?, ?> other = others.get(entry.getKey());
            if (other == null || !same(entry.getKey(), other.getKey()) || !same(entry.getValue(), other.getValue())) {
                return false;
            }
        }
        return true;
    }

    private static boolean isOrdered(Map<?, ?> map) {
        return map instanceof LinkedHashMap<?, ?>
                || map instanceof SortedMap<?, ?>
                || (JdkTypes.SEQUENCED_MAP != null && JdkTypes.SEQUENCED_MAP.isInstance(map));
    }

    private boolean sameFields(Object a, Object b) {
        List<Field> fields = FIELDS.get(a.getClass()).orElse(null);
        if (fields == null) {
            return a.equals(b);
        }
        partners = partners == null ? new IdentityHashMap<>() : partners;
        if (partners.put(a, b) == b) {
            return true;
        }
        for (Field field : fields) {
            if (!same(valueOf(field, a), valueOf(field, b))) {
                partners.remove(a);
                return false;
            }
        }
        return true;
    }
}
