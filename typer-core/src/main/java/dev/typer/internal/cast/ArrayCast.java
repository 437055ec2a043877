package dev.typer.internal.cast;

import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** An array, which cannot be unmodifiable, and so is copied on its way in and on its way out. */
final class ArrayCast extends ContainerCast {
    private final Class<?> type;
    private final SequenceCast asList;

    ArrayCast(Class<?> type, Cast element) {
        super(element, true);
        this.type = type;
        asList = new SequenceCast(
                type.getComponentType().isPrimitive() ? CollectionKind.LIST_WITHOUT_NULL : CollectionKind.LIST,
                element,
                true);
    }

    static List<@Nullable Object> itemsOf(Object array) {
        List<@Nullable Object> items = new ArrayList<>();
        IntStream.range(0, Array.getLength(array)).forEach(i -> items.add(Array.get(array, i)));
        return items;
    }

    @Override
    boolean startsAt(JsonToken token) {
        return asList.startsAt(token);
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        if (!(asList.read(in, null) instanceof List<?> items)) {
            return REJECTED;
        }
        Object array = Array.newInstance(type.getComponentType(), items.size());
        IntStream.range(0, items.size()).forEach(i -> Array.set(array, i, items.get(i)));
        return array;
    }

    @Override
    Object map(Object value, BiFunction<Cast, Object, Object> mapper) {
        int length = Array.getLength(value);
        Object copy = Array.newInstance(type.getComponentType(), length);
        if (value instanceof Object[] items) {
            IntStream.range(0, length).forEach(i -> Array.set(copy, i, mapElement(items[i], mapper)));
        } else {
            System.arraycopy(value, 0, copy, 0, length);
        }
        return copy;
    }

    @Override
    public void write(Object value, Sink out) {
        asList.write(itemsOf(value), out);
    }

    @Override
    public Object initial() {
        return Array.newInstance(type.getComponentType(), 0);
    }

    @Override
    public boolean copiesOnRead() {
        return true;
    }

    @Override
    public boolean fits(Object value) {
        return type.isInstance(value);
    }
}
