package dev.typer.internal.cast;

import dev.typer.internal.text.Texts;
import dev.typer.internal.text.TreeParser;
import dev.typer.internal.tree.Bits;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

public final class FloatingCast implements PrimitiveCast {
    private final boolean single;

    FloatingCast(boolean single) {
        this.single = single;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        if (isPlain(in.parser)) {
            return box(Double.longBitsToDouble(readBits(in.parser)));
        }
        boolean text = in.parser.currentToken() == JsonToken.VALUE_STRING;
        Object read = Numbers.read(in);
        if (!(read instanceof BigDecimal number)) {
            // Inside a list or map nothing would mark a NaN as invalid.
            return text && read == REJECTED && !in.isInPart() ? box(Double.NaN) : read;
        }
        double value = single ? number.floatValue() : number.doubleValue();
        if (value == 0 && Texts.strip(in.parser.getString()).startsWith("-")) {
            return box(-0.0);
        }
        return Double.isFinite(value) ? box(value) : in.reject(in.shown() + " is too large");
    }

    private Object box(double value) {
        return Bits.box(single ? float.class : double.class, Double.doubleToLongBits(value));
    }

    @Override
    public void write(Object value, Sink out) {
        writeBits(Bits.of(value), out.json);
    }

    @Override
    public boolean fits(Object value) {
        return single ? value instanceof Float : value instanceof Double;
    }

    @Override
    public boolean isPlain(JsonParser parser) {
        if (single || !parser.currentToken().isNumeric()) {
            return false;
        }
        // A zero may be an exponent beyond the limit, which the exact path refuses.
        double value = Double.longBitsToDouble(readBits(parser));
        return Double.isFinite(value) && (value != 0 || parser.getStringLength() <= "-0.0".length());
    }

    @Override
    public long readBits(JsonParser parser) {
        return Double.doubleToLongBits(
                parser instanceof TreeParser ? parser.getNumberValue().doubleValue() : parser.getDoubleValue());
    }

    @Override
    public void writeBits(long bits, JsonGenerator out) {
        double value = Double.longBitsToDouble(bits);
        if (!Double.isFinite(value)) {
            out.writeNull();
        } else if (single) {
            out.writeNumber((float) value);
        } else {
            out.writeNumber(value);
        }
    }
}
