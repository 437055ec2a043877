package dev.typer.internal.cast;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** An {@code Optional}, one of its primitive forms or an {@code AtomicReference}. Its JSON is that of its content. */
final class HolderCast extends ContainerCast {
    private static final Map<Class<?>, Function<@Nullable Object, Object>> MAKERS = Map.of(
            Optional.class, Optional::ofNullable,
            OptionalInt.class, item -> item == null ? OptionalInt.empty() : OptionalInt.of((Integer) item),
            OptionalLong.class, item -> item == null ? OptionalLong.empty() : OptionalLong.of((Long) item),
            OptionalDouble.class, item -> item == null ? OptionalDouble.empty() : OptionalDouble.of((Double) item),
            AtomicReference.class, AtomicReference::new);

    private final Class<?> type;
    private final Function<@Nullable Object, Object> maker;

    HolderCast(Class<?> type, Cast element) {
        super(element, true);
        this.type = type;
        this.maker = Objects.requireNonNull(MAKERS.get(type));
    }

    static boolean isHolder(Class<?> type) {
        return MAKERS.containsKey(type);
    }

    static @Nullable Object contentOf(Object holder) {
        if (holder instanceof OptionalInt number) {
            return number.isPresent() ? number.getAsInt() : null;
        } else if (holder instanceof OptionalLong number) {
            return number.isPresent() ? number.getAsLong() : null;
        } else if (holder instanceof OptionalDouble number) {
            return number.isPresent() ? number.getAsDouble() : null;
        }
        return holder instanceof Optional<?> optional ? optional.orElse(null) : ((AtomicReference<?>) holder).get();
    }

    @Override
    boolean startsAt(JsonToken token) {
        return true;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        Object content = readElement(in, null, true);
        return content == REJECTED ? REJECTED : maker.apply(content);
    }

    @Override
    Object map(Object value, BiFunction<Cast, Object, Object> mapper) {
        return maker.apply(mapElement(contentOf(value), mapper));
    }

    @Override
    public void write(Object value, Sink out) {
        out.write(element, contentOf(value));
    }

    @Override
    public Object initial() {
        return maker.apply(null);
    }

    @Override
    public @Nullable Object absent() {
        return type == AtomicReference.class ? null : initial();
    }

    @Override
    public boolean copiesOnRead() {
        return type == AtomicReference.class || super.copiesOnRead();
    }

    @Override
    public boolean fits(Object value) {
        Object content = type.isInstance(value) ? contentOf(value) : null;
        return content == null ? type.isInstance(value) : element.fits(content);
    }
}
