package dev.typer.value;

import java.lang.reflect.Array;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Collection;
import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Changes all that can be changed in a value, innermost first. */
final class Tampering {
    private Tampering() {}

    @SuppressWarnings("JavaUtilDate")
    static void with(@Nullable Object value) {
        if (value instanceof ObjectNode object) {
            object.removeAll();
        } else if (value instanceof Collection<?> items) {
            items.forEach(Tampering::with);
            tryTo(items::clear);
        } else if (value instanceof Map<?, ?> map) {
            map.entrySet().forEach(Tampering::with);
            tryTo(map::clear);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            with(entry.getKey());
            with(entry.getValue());
            tryTo(() -> entry.setValue(null));
        } else if (value instanceof Optional<?> optional) {
            with(optional.orElse(null));
        } else if (value instanceof AtomicReference<?> reference) {
            with(reference.getAndSet(null));
        } else if (value instanceof AtomicInteger number) {
            number.incrementAndGet();
        } else if (value instanceof AtomicLong number) {
            number.incrementAndGet();
        } else if (value instanceof AtomicBoolean flag) {
            flag.set(false);
        } else if (value instanceof StringBuilder text) {
            text.append('!');
        } else if (value instanceof ByteBuffer buffer) {
            buffer.put((byte) 9);
        } else if (value instanceof Date date) {
            date.setTime(0);
        } else if (value instanceof Calendar calendar) {
            calendar.setTimeInMillis(0);
        } else if (value instanceof Record record) {
            Arrays.stream(record.getClass().getRecordComponents()).forEach(part -> with(valueOf(part, record)));
        } else if (value != null && value.getClass().isArray()) {
            Object blank = Array.get(Array.newInstance(value.getClass().getComponentType(), 1), 0);
            for (int i = 0; i < Array.getLength(value); i++) {
                with(Array.get(value, i));
                Array.set(value, i, blank);
            }
        }
    }

    private static @Nullable Object valueOf(RecordComponent part, Record record) {
        try {
            return part.getAccessor().invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(part.toString(), e);
        }
    }

    private static void tryTo(Runnable edit) {
        try {
            edit.run();
        } catch (UnsupportedOperationException | NullPointerException refused) {
            // Refusing is one of the two right answers.
        }
    }
}
