package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import dev.typer.internal.text.Trees;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.type.TypeFactory;

/** The key of a map, as Jackson reads and writes it. Jackson does that only for a whole map, so it gets one of one key. */
final class BoundKeyCast implements Cast {
    private final JavaType mapType;
    private final Cast asValue;

    BoundKeyCast(JavaType type, Cast asValue) {
        TypeFactory types = TypeFactory.createDefaultInstance();
        this.mapType = types.constructMapType(Map.class, type, types.constructType(Boolean.class));
        this.asValue = asValue;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        Object key = bind(in.parser.getString(), in.config);
        return key != null
                ? adopt(key)
                : in.reject("the key does not fit "
                        + mapType.getKeyType().getRawClass().getSimpleName());
    }

    /** Null if Jackson refuses the name. */
    @Nullable
    Object bind(String name, Config config) {
        try {
            Object map = config.binder.read(Trees.NODES.objectNode().put(name, true), mapType, false);
            return map instanceof Map<?, ?> one && !one.isEmpty()
                    ? one.keySet().iterator().next()
                    : null;
        } catch (JacksonException refusal) {
            return null;
        }
    }

    String nameOf(Object key, Config config) {
        return Sink.tree(config, out -> config.binder.write(Map.of(key, true), mapType, out.json))
                .propertyNames()
                .iterator()
                .next();
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeString(nameOf(value, out.config));
    }

    @Override
    public Object adopt(Object value) {
        return asValue.adopt(value);
    }

    @Override
    public boolean copiesOnRead() {
        return asValue.copiesOnRead();
    }

    @Override
    public Object copy(Object value, Config config) {
        return adopt(value);
    }

    @Override
    public boolean fits(Object value) {
        return false;
    }
}
