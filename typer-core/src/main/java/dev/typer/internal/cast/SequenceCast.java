package dev.typer.internal.cast;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A list, set or queue of values. */
final class SequenceCast extends ContainerCast {
    private final CollectionKind kind;

    SequenceCast(CollectionKind kind, Cast element, boolean nullableElements) {
        super(element, nullableElements);
        this.kind = kind;
    }

    @Override
    boolean startsAt(JsonToken token) {
        return token == JsonToken.START_ARRAY;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        if (!startsAt(in.parser.currentToken())) {
            return in.expected("an array");
        }
        List<?> known = current instanceof List<?> list ? list : List.of();
        Collection<@Nullable Object> items = kind.collector();
        Collisions collisions = items instanceof Set<?> ? Collisions.in(items, element) : null;
        boolean rejected = false;
        boolean crowded = false;
        in.enter(this);
        while (in.parser.nextToken() != JsonToken.END_ARRAY) {
            Object item = readElement(in, items.size() < known.size() ? known.get(items.size()) : null, kind.holdsNull);
            rejected |= item == REJECTED;
            if (item != REJECTED && !crowded) {
                crowded = items.add(item) && collisions != null && collisions.overflowsWith(item);
            }
        }
        in.leave();
        if (failsWhole(in, rejected)) {
            return REJECTED;
        }
        return crowded ? in.reject(Collisions.REFUSAL) : kind.build(items, null);
    }

    @Override
    Object map(Object value, BiFunction<Cast, Object, Object> mapper) {
        Collection<@Nullable Object> items = kind.collector();
        ((Iterable<?>) value).forEach(item -> items.add(mapElement(item, mapper)));
        return kind.build(items, value);
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeStartArray();
        for (Object item : (Iterable<?>) value) {
            out.write(element, item);
        }
        out.json.writeEndArray();
    }

    @Override
    public @Nullable Object initial() {
        return kind.empty();
    }

    @Override
    public boolean copiesOnRead() {
        return kind.isModifiable() || super.copiesOnRead();
    }
}
