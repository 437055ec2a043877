package dev.typer.internal.cast;

import dev.typer.internal.tree.Bits;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

public final class WholeCast implements PrimitiveCast {
    private final Class<?> primitive;
    private final Class<?> boxed;
    private final long max;

    WholeCast(Class<?> primitive, long max) {
        this.primitive = primitive;
        this.boxed = Bits.box(primitive, 0).getClass();
        this.max = max;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        Object usual = readUsual(in.parser, current);
        if (usual != null) {
            return usual;
        }
        Object whole = Numbers.readWhole(in, max);
        return whole instanceof BigInteger number ? Bits.box(primitive, number.longValue()) : whole;
    }

    /** The value if it is in the form that is written, and {@code current} itself if it equals that; else null. */
    public @Nullable Object readUsual(JsonParser parser, @Nullable Object current) {
        if (!isPlain(parser)) {
            return null;
        }
        long value = parser.getLongValue();
        if (current instanceof Long known && known == value) {
            return current;
        }
        return primitive == long.class ? Long.valueOf(value) : Bits.box(primitive, value);
    }

    @Override
    public void write(Object value, Sink out) {
        out.json.writeNumber(((Number) value).longValue());
    }

    @Override
    public boolean fits(Object value) {
        return boxed.isInstance(value);
    }

    @Override
    public boolean isPlain(JsonParser parser) {
        if (parser.currentToken() != JsonToken.VALUE_NUMBER_INT
                || parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
            return false;
        }
        long value = parser.getLongValue();
        return value <= max && value >= -max - 1;
    }

    @Override
    public long readBits(JsonParser parser) {
        return parser.getLongValue();
    }

    @Override
    public void writeBits(long bits, JsonGenerator out) {
        out.writeNumber(bits);
    }
}
