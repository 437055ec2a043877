package dev.typer.internal.cast;

import dev.typer.Limits;
import dev.typer.internal.text.IsoDates;
import dev.typer.internal.tree.Bits;
import dev.typer.io.IOContext;
import java.math.BigDecimal;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Makes ids of one declared type comparable, so that 7 and "7" find the same model. */
public final class Ids {
    /** Beyond this an exponent stays one, so that a short id cannot make a long key. */
    private static final int MOST_ZEROS = 40;

    private final Class<?> type;

    /** Whether a stored id is its own key. Such keys are comparable, so colliding hashes cost little. */
    private final boolean ownKey;

    public Ids(Class<?> declared) {
        type = declared.isPrimitive() ? Bits.box(declared, 0).getClass() : declared;
        ownKey = type == Long.class || type == Integer.class || type == String.class || type == UUID.class;
    }

    /** The key of an id in any form, or null if no model can have it. */
    public @Nullable Object key(@Nullable Object id) {
        if (id == null || (ownKey && id.getClass() == type)) {
            return id;
        }
        if (id instanceof Integer small && type == Long.class) {
            return small.longValue();
        } else if (id instanceof Long whole && type == Integer.class) {
            return whole == whole.intValue() ? (Object) whole.intValue() : null;
        }
        String text = text(id);
        if (text == null || !ownKey || type == String.class) {
            return text;
        }
        try {
            if (type == UUID.class) {
                return UUID.fromString(text.strip());
            }
            BigDecimal number = Numbers.parse(text.strip(), Limits.defaults());
            return number == null
                    ? null
                    : type == Long.class ? (Object) number.longValueExact() : number.intValueExact();
        } catch (ArithmeticException | IllegalArgumentException notAnId) {
            return null;
        }
    }

    /** Whether {@link #key} of an id's JSON equals that of the id after its cast. */
    public boolean readsJson() {
        return ownKey || type == Object.class;
    }

    /** An id as endpoints take it. */
    public static @Nullable String text(@Nullable Object given) {
        Object id = ValueClass.unwrap(given);
        if (id instanceof JsonNode node) {
            return node.isContainer() ? node.toString() : text(UntypedCast.scalar(node));
        } else if (id instanceof BigDecimal || id instanceof Double || id instanceof Float) {
            BigDecimal number = Numbers.parse(id.toString(), Limits.defaults());
            if (number == null) {
                return id.toString();
            }
            BigDecimal bare = number.stripTrailingZeros();
            return Math.abs(bare.scale()) > MOST_ZEROS ? bare.toString() : bare.toPlainString();
        }
        return id == null ? null : id instanceof Enum<?> constant ? constant.name() : IsoDates.format(id);
    }

    public IOContext.IdKind kind() {
        if (type == Object.class) {
            return IOContext.IdKind.ANY;
        } else if (type == UUID.class) {
            return IOContext.IdKind.UUID;
        }
        return Number.class.isAssignableFrom(type) ? IOContext.IdKind.NUMBER : IOContext.IdKind.TEXT;
    }
}
