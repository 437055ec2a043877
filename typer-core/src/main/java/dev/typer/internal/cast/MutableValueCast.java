package dev.typer.internal.cast;

import dev.typer.internal.config.Config;
import java.nio.ByteBuffer;
import java.util.Calendar;
import java.util.Date;
import java.util.Map;
import java.util.TimeZone;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** One of the JDK's mutable values, such as a {@code Date}. It is copied on its way in and on its way out. */
final class MutableValueCast extends BoundCast {
    @SuppressWarnings({"JavaUtilDate", "JdkObsolete", "UnnecessaryStringBuilder"})
    private static final Map<Class<?>, UnaryOperator<Object>> COPIERS = Map.of(
            Date.class, date -> ((Date) date).clone(),
            Calendar.class, calendar -> ((Calendar) calendar).clone(),
            TimeZone.class, zone -> ((TimeZone) zone).clone(),
            StringBuilder.class, text -> new StringBuilder((StringBuilder) text),
            StringBuffer.class, text -> new StringBuffer((StringBuffer) text),
            ByteBuffer.class, buffer -> copyOf((ByteBuffer) buffer),
            AtomicBoolean.class, flag -> new AtomicBoolean(((AtomicBoolean) flag).get()),
            AtomicInteger.class, number -> new AtomicInteger(((AtomicInteger) number).get()),
            AtomicLong.class, number -> new AtomicLong(((AtomicLong) number).get()));

    private final UnaryOperator<Object> copier;

    private MutableValueCast(JavaType type, UnaryOperator<Object> copier) {
        super(type);
        this.copier = copier;
    }

    /** Null for any other type. */
    static @Nullable Cast of(JavaType type) {
        for (Class<?> at = type.getRawClass(); at != null && JdkTypes.isOfJdk(at); at = at.getSuperclass()) {
            UnaryOperator<Object> copier = COPIERS.get(at);
            if (copier != null) {
                return new MutableValueCast(type, copier);
            }
        }
        return null;
    }

    private static ByteBuffer copyOf(ByteBuffer buffer) {
        return ByteBuffer.allocate(buffer.capacity())
                .put(buffer.duplicate().clear())
                .limit(buffer.limit())
                .position(buffer.position())
                .order(buffer.order());
    }

    @Override
    public Object adopt(Object value) {
        Object copy = copier.apply(value);
        // A MappedByteBuffer has no copy of its own class.
        return fits(copy) ? copy : value;
    }

    @Override
    public boolean copiesOnRead() {
        return true;
    }

    @Override
    public Object copy(Object value, Config config) {
        return adopt(value);
    }
}
