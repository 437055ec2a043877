package dev.typer.internal.cast;

import dev.typer.internal.text.Bounds;
import dev.typer.internal.text.Trees;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** An unmodifiable map of values, in the order of its input. */
final class MapCast extends ContainerCast {
    private final Cast key;

    MapCast(Cast key, Cast element, boolean nullableElements) {
        super(element, nullableElements);
        this.key = key;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        if (in.parser.currentToken() != JsonToken.START_OBJECT) {
            return in.expected("an object");
        }
        Map<@Nullable Object, @Nullable Object> entries = new LinkedHashMap<>();
        Map<?, ?> known = current instanceof Map<?, ?> map ? map : Collections.emptyMap();
        Collisions collisions = Collisions.in(entries.keySet(), key);
        boolean rejected = false;
        boolean crowded = false;
        in.enter(this);
        for (String name = Bounds.nextKey(in.parser); name != null; name = Bounds.nextKey(in.parser)) {
            Object cast = key.fits(name) ? name : readKey(in, name);
            boolean repeated = entries.containsKey(cast);
            if (repeated) {
                in.repeatedKey();
            }
            in.parser.nextToken();
            Object item = in.read(element, known.get(cast), nullableElements);
            rejected |= cast == REJECTED || item == REJECTED;
            if (cast != REJECTED && !crowded && !(item == REJECTED && in.isStored())) {
                entries.put(cast, item);
                crowded = !repeated && collisions != null && collisions.overflowsWith(cast);
            }
        }
        in.leave();
        return crowded
                ? in.reject(Collisions.REFUSAL)
                : failsWhole(in, rejected) ? REJECTED : Collections.unmodifiableMap(entries);
    }

    private @Nullable Object readKey(Source in, String name) {
        return in.within(Trees.NODES.stringNode(name), () -> in.read(key, null, false));
    }

    @Override
    Object map(Object value, UnaryOperator<Object> mapper) {
        Map<Object, @Nullable Object> entries = new LinkedHashMap<>();
        ((Map<?, ?>) value)
                .forEach((name, item) -> entries.put(
                        Objects.requireNonNull(name, "JSON has no null keys"),
                        item == null ? null : mapper.apply(item)));
        return Collections.unmodifiableMap(entries);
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
    public Object initial() {
        return Collections.emptyMap();
    }
}
