package dev.typer.internal.collection;

import dev.typer.Model;
import dev.typer.internal.cast.ValueClass;
import dev.typer.internal.reference.Paths;
import dev.typer.internal.schema.Computed;
import dev.typer.internal.schema.Schema;
import dev.typer.internal.tree.Values;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Comparators that go by attributes. */
public final class Orders {
    private Orders() {}

    /** Orders by those attributes or computed properties, with nulls first; a leading {@code -} reverses one. */
    public static Comparator<Model> by(Schema schema, List<String> keys) {
        Comparator<Model> order = (unusedFirst, unusedSecond) -> 0;
        for (String key : keys) {
            String name = key.startsWith("-") ? key.substring(1) : key;
            Computed computed = schema.findComputed(name);
            Class<?> type = computed != null ? computed.getter().getReturnType() : schema.require(name).type;
            if (!type.isPrimitive() && type != Object.class && !Comparable.class.isAssignableFrom(type)) {
                throw new IllegalArgumentException(schema.name + "." + name + " has no order; sort with a Comparator");
            }
            Comparator<Model> ascending =
                    (a, b) -> compare(ValueClass.unwrap(Paths.get(a, name)), ValueClass.unwrap(Paths.get(b, name)));
            order = order.thenComparing(key.startsWith("-") ? ascending.reversed() : ascending);
        }
        return order;
    }

    private static int compare(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return Boolean.compare(a != null, b != null);
        } else if (a.getClass() == b.getClass() || (a instanceof Enum<?> && b instanceof Enum<?>)) {
            return a instanceof Comparable<?>
                    ? Values.<Comparable<Object>>unchecked(a).compareTo(b)
                    : 0;
        }
        // An untyped attribute may hold anything.
        return a instanceof Number first && b instanceof Number second
                ? Double.compare(first.doubleValue(), second.doubleValue())
                : rank(a).compareTo(rank(b));
    }

    private static String rank(Object value) {
        return value instanceof Number ? "" : value.getClass().getName();
    }
}
