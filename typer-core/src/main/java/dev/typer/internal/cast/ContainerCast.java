package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** What all containers of values share: each does to its elements what is asked of it. */
abstract class ContainerCast implements Cast {
    final Cast element;
    private final boolean nullableElements;
    private final @Nullable Object absentElement;

    ContainerCast(Cast element, boolean nullableElements) {
        this.element = element;
        this.absentElement = element.absent();
        this.nullableElements = nullableElements || absentElement != null;
    }

    /** A stored list or map gives the elements that can be read, so that editing it cannot lose those. */
    static boolean failsWhole(Source in, boolean rejectedElement) {
        return rejectedElement && !in.isStored();
    }

    /** Whether JSON that starts with that token has the shape of this container. */
    abstract boolean startsAt(JsonToken token);

    /** A new container of the mapped keys and elements. The mapper is given each one's cast. */
    abstract Object map(Object value, BiFunction<Cast, Object, Object> mapper);

    final @Nullable Object mapElement(@Nullable Object item, BiFunction<Cast, Object, Object> mapper) {
        return item == null ? absentElement : mapper.apply(element, item);
    }

    /** Returns the element, null or {@link #REJECTED}. */
    final @Nullable Object readElement(Source in, @Nullable Object current, boolean holdsNull) {
        Object item = in.read(element, current, nullableElements);
        if (item != null || absentElement != null) {
            return item != null ? item : absentElement;
        }
        return holdsNull ? null : in.reject("must not be null");
    }

    @Override
    public Object adopt(Object value) {
        return map(value, Cast::adopt);
    }

    @Override
    public Object expose(Object value) {
        return copiesOnRead() ? map(value, Cast::expose) : value;
    }

    @Override
    public boolean copiesOnRead() {
        return element.copiesOnRead();
    }

    @Override
    public boolean holdsObjects() {
        return element.holdsObjects();
    }

    @Override
    public Object copy(Object value, Config config) {
        return map(value, (cast, item) -> cast.copy(item, config));
    }

    @Override
    public boolean fits(Object value) {
        return false;
    }
}
