package dev.typer.internal.cast;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** An unmodifiable list or set of values. */
final class SequenceCast extends ContainerCast {
    private final boolean set;

    SequenceCast(Cast element, boolean set, boolean nullableElements) {
        super(element, nullableElements);
        this.set = set;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        if (in.parser.currentToken() != JsonToken.START_ARRAY) {
            return in.expected("an array");
        }
        List<?> known = current instanceof List<?> list ? list : List.of();
        List<@Nullable Object> items = new ArrayList<>();
        boolean rejected = false;
        in.enter(this);
        while (in.parser.nextToken() != JsonToken.END_ARRAY) {
            Object item =
                    in.read(element, items.size() < known.size() ? known.get(items.size()) : null, nullableElements);
            rejected |= item == REJECTED;
            if (item != REJECTED) {
                items.add(item);
            }
        }
        in.leave();
        return failsWhole(in, rejected) ? REJECTED : set ? distinct(items, in) : freeze(items);
    }

    private Object distinct(List<@Nullable Object> items, Source in) {
        Set<@Nullable Object> members = new LinkedHashSet<>();
        Collisions collisions = Collisions.in(members, element);
        for (Object item : items) {
            if (members.add(item) && collisions != null && collisions.overflowsWith(item)) {
                return in.reject(Collisions.REFUSAL);
            }
        }
        return Collections.unmodifiableSet(members);
    }

    private Object freeze(List<@Nullable Object> items) {
        return set ? Collections.unmodifiableSet(new LinkedHashSet<>(items)) : Collections.unmodifiableList(items);
    }

    @Override
    Object map(Object value, UnaryOperator<Object> mapper) {
        List<@Nullable Object> items = new ArrayList<>();
        ((Collection<?>) value).forEach(item -> items.add(item == null ? null : mapper.apply(item)));
        return freeze(items);
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeStartArray();
        for (Object item : (Collection<?>) value) {
            out.write(element, item);
        }
        out.json.writeEndArray();
    }

    @Override
    public Object initial() {
        return set ? Collections.emptySet() : Collections.emptyList();
    }
}
