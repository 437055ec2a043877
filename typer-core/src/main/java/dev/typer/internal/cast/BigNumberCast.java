package dev.typer.internal.cast;

import java.math.BigDecimal;
import java.math.BigInteger;
import org.jspecify.annotations.Nullable;

final class BigNumberCast implements Cast {
    private final boolean whole;

    BigNumberCast(boolean whole) {
        this.whole = whole;
    }

    @Override
    public Object read(Source in, @Nullable Object current) {
        Object read = whole ? Numbers.readWhole(in, 0) : Numbers.read(in);
        // Its text may differ from the input's, and what could not be read back must not be stored.
        return read instanceof BigDecimal number && Numbers.parse(number.toString(), in.config.limits) == null
                ? in.expected("within the limit of " + in.config.limits.maxNumberLength() + " on digits and exponent")
                : read;
    }

    @Override
    public void write(Object value, Sink out) {
        if (value instanceof BigInteger number) {
            out.json.writeNumber(number);
        } else {
            out.json.writeNumber((BigDecimal) value);
        }
    }

    @Override
    public boolean fits(Object value) {
        return whole ? value instanceof BigInteger : value instanceof BigDecimal;
    }
}
