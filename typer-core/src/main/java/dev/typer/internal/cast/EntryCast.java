package dev.typer.internal.cast;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A {@code Map.Entry}, whose JSON is that of a map with one key. */
final class EntryCast extends ContainerCast {
    private final boolean modifiable;
    private final MapCast asMap;

    EntryCast(Class<?> type, Cast key, Cast element) {
        super(element, true);
        modifiable = type == AbstractMap.SimpleEntry.class;
        asMap = new MapCast(MapKind.MAP, key, element, true);
    }

    static boolean isEntry(Class<?> type) {
        return type == Map.Entry.class
                || type == AbstractMap.SimpleEntry.class
                || type == AbstractMap.SimpleImmutableEntry.class;
    }

    @Override
    boolean startsAt(JsonToken token) {
        return asMap.startsAt(token);
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        int rejections = in.rejections();
        if (!(asMap.read(in, null) instanceof Map<?, ?> map) || in.rejections() != rejections) {
            return REJECTED;
        }
        return map.size() == 1 ? entryOf(map) : in.reject("", "must have exactly one key");
    }

    @Override
    Object map(Object value, BiFunction<Cast, Object, Object> mapper) {
        return entryOf((Map<?, ?>) asMap.map(mapOf(value), mapper));
    }

    private Object entryOf(Map<?, ?> map) {
        Map.Entry<?, ?> only = map.entrySet().iterator().next();
        return modifiable ? new AbstractMap.SimpleEntry<>(only) : new AbstractMap.SimpleImmutableEntry<>(only);
    }

    private static Map<?, ?> mapOf(Object value) {
        Map.Entry<?, ?> entry = (Map.Entry<?, ?>) value;
        return Collections.singletonMap(entry.getKey(), entry.getValue());
    }

    @Override
    public void write(Object value, Sink out) {
        asMap.write(mapOf(value), out);
    }

    @Override
    public boolean copiesOnRead() {
        return modifiable || asMap.copiesOnRead();
    }
}
