package dev.typer.internal.cast;

import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.Trees;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** A map of values. A plain {@code Map} is in the order of its input. */
final class MapCast extends ContainerCast {
    /** Returned by the cast of a key whose entry is to be left out. */
    static final Object SKIPPED = new Object();

    private final MapKind kind;
    private final Cast key;

    MapCast(MapKind kind, Cast key, Cast element, boolean nullableElements) {
        super(element, nullableElements);
        this.kind = kind;
        this.key = key;
    }

    @Override
    boolean startsAt(JsonToken token) {
        return token == JsonToken.START_OBJECT;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        if (!startsAt(in.parser.currentToken())) {
            return in.expected("an object");
        }
        Map<@Nullable Object, @Nullable Object> entries = kind.begin(null);
        Map<?, ?> known = current instanceof Map<?, ?> map ? map : Collections.emptyMap();
        Collisions collisions = Collisions.in(entries.keySet(), key);
        boolean rejected = false;
        boolean crowded = false;
        in.enter(this);
        for (String name = Bounds.nextKey(in.parser); name != null; name = Bounds.nextKey(in.parser)) {
            Object cast = key.fits(name) ? name : readKey(in, name);
            boolean usable = cast != REJECTED && cast != SKIPPED;
            boolean repeated = usable && entries.containsKey(cast);
            if (repeated) {
                in.repeatedKey();
            }
            in.parser.nextToken();
            Object item = readElement(in, known.get(cast), kind.holdsNull);
            rejected |= cast == REJECTED || item == REJECTED;
            if (usable && !crowded && !(item == REJECTED && in.isStored())) {
                entries.put(cast, item);
                crowded = !repeated && collisions != null && collisions.overflowsWith(cast);
            }
        }
        in.leave();
        return crowded ? in.reject(Collisions.REFUSAL) : failsWhole(in, rejected) ? REJECTED : kind.finish(entries);
    }

    private @Nullable Object readKey(Source in, String name) {
        return in.within(Trees.NODES.stringNode(name), () -> in.read(key, null, false));
    }

    @Override
    Object map(Object value, BiFunction<Cast, Object, Object> mapper) {
        Map<@Nullable Object, @Nullable Object> entries = kind.begin(value);
        ((Map<?, ?>) value)
                .forEach((name, item) -> entries.put(
                        mapper.apply(key, Objects.requireNonNull(name, "JSON has no null keys")),
                        mapElement(item, mapper)));
        return kind.finish(entries);
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeStartObject();
        ((Map<?, ?>) value).forEach((name, item) -> {
            out.key(
                    name instanceof String text
                            ? text
                            : Sink.tree(out.config, sink -> sink.write(key, name))
                                    .asString());
            out.write(element, item);
        });
        out.json.writeEndObject();
    }

    @Override
    public @Nullable Object initial() {
        return kind.empty();
    }

    @Override
    public boolean copiesOnRead() {
        return kind.isModifiable() || key.copiesOnRead() || super.copiesOnRead();
    }
}
